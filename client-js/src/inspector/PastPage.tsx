import { useEffect, useRef, useState } from "react";
import type { RecordedView } from "../apps/recorded-page";
import type { TraceStep } from "../protocol";
import { BASE_PATH } from "../ui/site";
import type { SessionState } from "./moments";

interface Props {
  readonly app: string;
  readonly isFullSize: boolean;
  readonly state: SessionState;
  /** The step whose toasts are shown. */
  readonly step: TraceStep | undefined;
}

/** An app's page in a window of the size that its user had, scaled to fit. */
export function PastPage({ app, isFullSize, state: { nodes, size }, step }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const frame = useRef<HTMLIFrameElement>(null);
  const [isReady, setIsReady] = useState(false);
  const [room, setRoom] = useState({ width: 1, height: 1 });

  useEffect(() => {
    const hear = ({ source }: MessageEvent) =>
      source === frame.current?.contentWindow && setIsReady(true);
    const resizing = new ResizeObserver(([entry]) => entry && setRoom(entry.contentRect));
    addEventListener("message", hear);
    if (box.current) resizing.observe(box.current);
    return () => {
      removeEventListener("message", hear);
      resizing.disconnect();
    };
  }, []);

  useEffect(() => {
    const toasts = (step?.entries ?? [])
      .filter(({ kind }) => kind === "toast" || kind === "error")
      .map(({ kind, text, details }) => ({
        text,
        isError: kind === "error" || details.tone === "error",
      }));
    const view: RecordedView = { nodes, toasts };
    if (isReady) frame.current?.contentWindow?.postMessage(view, location.origin);
  }, [isReady, nodes, step]);

  const scale = isFullSize ? 1 : Math.min(1, room.width / size.width);
  const height = Math.max(size.height, room.height / scale);
  return (
    <div ref={box} className="inspector-frame" data-scrolls={isFullSize || undefined}>
      <iframe
        ref={frame}
        title="The page at this step"
        src={`${BASE_PATH}/apps/${encodeURIComponent(app)}/.recorded`}
        style={{
          width: size.width,
          height,
          scale,
          visibility: nodes.length > 0 ? "visible" : "hidden",
        }}
      />
    </div>
  );
}
