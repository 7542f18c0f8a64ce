import { lazy, Suspense } from "react";
import { RouterProvider } from "react-aria-components";
import { Loading } from "../ui/Placeholder";
import { Toasts } from "../ui/toasts";
import { useLeaveWarning } from "../ui/use-leave-warning";
import { useStore } from "../ui/use-store";
import { INVITATION_PATH, InvitationPage } from "./access/InvitationPage";
import { useClient } from "./client-context";
import { RejectedChanges } from "./RejectedChanges";
import { currentPath, INSPECTOR_PATH, navigate } from "./routes";
import { SignIn } from "./SignIn";
import { Workspace } from "./Workspace";
import "./workspace.css";

const Inspector = lazy(() => import("../inspector/Inspector"));

export function App() {
  return (
    <RouterProvider navigate={(path) => navigate(path)}>
      <Screen />
      <Notices />
    </RouterProvider>
  );
}

function Screen() {
  const { status, user } = useStore(useClient().connection);
  const path = useStore(currentPath);
  const isInspecting = path === INSPECTOR_PATH;
  if (path === INVITATION_PATH) return <InvitationPage />;
  if (status === "signedOut") return <SignIn />;
  if (user && isInspecting) {
    return (
      <Suspense fallback={<Loading>Opening the inspector…</Loading>}>
        <Inspector />
      </Suspense>
    );
  }
  if (user) return <Workspace key={`${user.id} ${user.rights}`} user={user} />;
  return (
    <Loading>
      {status === "offline" ? "The server cannot be reached. Trying again…" : "Connecting…"}
    </Loading>
  );
}

function Notices() {
  const { outbox } = useClient();
  const pending = useStore(outbox.pending);
  const rejected = useStore(outbox.rejected);
  const durable = useStore(outbox.durable);
  useLeaveWarning(!durable && pending.length + rejected.length > 0);

  return (
    <section aria-label="Notifications" className="notices">
      <RejectedChanges />
      <Toasts />
    </section>
  );
}
