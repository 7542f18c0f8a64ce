import { useEffect, useEffectEvent, useState } from "react";
import { useLeaveWarning } from "../../ui/use-leave-warning";
import { useStore } from "../../ui/use-store";
import { useLink } from "../hooks";
import type { NodeOf } from "../view";
import type { SubmitGate } from "./field";
import { guardMoves } from "./moves";

/** A stored draft is there on return, so a move within the app asks only if the form says so, or would lose it. */
export function useExitWarning({ props }: NodeOf<"Form">, edited: boolean): void {
  const isOffline = useStore(useLink().status) === "offline";
  const warns = edited && props.warnOnExit !== false && (props.dirty === true || isOffline);
  const asksInApp = warns && (props.warnOnExit === true || props.atRisk === true);
  useLeaveWarning(warns);
  useEffect(() => (asksInApp ? guardMoves() : undefined), [asksInApp]);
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
  const [gate] = useState<SubmitGate>({
    hold() {
      setHolds((count) => count + 1);
      return () => setHolds((count) => count - 1);
    },
    callOff: () => setWaiting(undefined),
  });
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
  return { submit, gate, isWaiting: waiting !== undefined };
}
