import { useCallback, useEffect, useEffectEvent, useState } from "react";
import { useLeaveWarning } from "../../ui/use-leave-warning";
import { useStore } from "../../ui/use-store";
import { useLink } from "../hooks";
import type { NodeOf } from "../view";

const QUESTION = "This form has not been submitted. Leave it?";

/** A stored draft is there on return, so a link asks only if the form says so, or would lose it. */
export function useExitWarning({ props }: NodeOf<"Form">, edited: boolean): void {
  const isOffline = useStore(useLink().status) === "offline";
  const warns = edited && props.warnOnExit !== false && (props.dirty === true || isOffline);
  const asksOnLinks = warns && (props.warnOnExit === true || props.atRisk === true);
  useLeaveWarning(warns);
  useEffect(() => {
    if (!asksOnLinks) return undefined;
    function ask(event: MouseEvent) {
      const anchor = event.target instanceof Element && event.target.closest("a[href]");
      const stays = event.ctrlKey || event.metaKey || event.shiftKey;
      if (!(anchor instanceof HTMLAnchorElement) || stays || anchor.target === "_blank") return;
      const isOtherPage =
        anchor.origin === location.origin && anchor.pathname !== location.pathname;
      if (isOtherPage && !anchor.hasAttribute("download") && !confirm(QUESTION)) {
        event.preventDefault();
        event.stopPropagation();
      }
    }
    addEventListener("click", ask, true);
    return () => removeEventListener("click", ask, true);
  }, [asksOnLinks]);
}

/** Tells the session where the user is, if the form asks and the browser allows it. */
export function usePosition({ id, props }: NodeOf<"Form">): void {
  const link = useLink();
  const isOnline = useStore(link.status) === "online";
  const wanted = props.geocode === true && isOnline;
  useEffect(() => {
    if (!wanted) return undefined;
    const watch = navigator.geolocation.watchPosition(({ coords }) =>
      link.act(id, "position", coords.latitude, coords.longitude, coords.altitude),
    );
    return () => navigator.geolocation.clearWatch(watch);
  }, [link, id, wanted]);
}

/** A press on Save waits for the uploads that are under way. */
export function useSubmit({ id, props }: NodeOf<"Form">) {
  const link = useLink();
  const [holds, setHolds] = useState(0);
  const [waiting, setWaiting] = useState<string>();
  const holdSubmit = useCallback(() => {
    setHolds((count) => count + 1);
    return () => setHolds((count) => count - 1);
  }, []);
  const release = useEffectEvent(() => {
    if (waiting !== undefined) link.act(id, "submit", waiting);
    setWaiting(undefined);
  });
  useEffect(() => {
    if (holds === 0) release();
  }, [holds]);

  function submit() {
    if (holds > 0) setWaiting(props.stamp ?? "");
    else link.act(id, "submit", props.stamp ?? "");
  }
  return { submit, holdSubmit, isWaiting: waiting !== undefined };
}
