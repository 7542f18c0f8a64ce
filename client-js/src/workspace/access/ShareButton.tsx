import { IconShare } from "@tabler/icons-react";
import { lazy, Suspense, useState } from "react";
import { Rights } from "../../client";
import { Button } from "../../ui/Button";
import { useMay } from "../client-context";

const ShareDialog = lazy(() => import("./ShareDialog"));

export function ShareButton(props: { readonly grid: string; readonly name: string }) {
  const [open, setOpen] = useState(false);
  if (!useMay(Rights.BUILD)) return null;
  return (
    <>
      <Button icon={IconShare} onPress={() => setOpen(true)}>
        Share
      </Button>
      <Suspense>{open && <ShareDialog {...props} onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
