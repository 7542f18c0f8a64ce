import { useEffect, useEffectEvent, useState } from "react";

/** Takes files dropped anywhere in the window. Returns whether some are being held over it. */
export function useFileDrop(onFiles: (files: readonly File[]) => void): boolean {
  const [hovering, setHovering] = useState(false);
  const deliver = useEffectEvent(onFiles);

  useEffect(() => {
    const listening = new AbortController();
    // Moving between two elements enters the second before it leaves the first.
    let depth = 0;

    function on(type: "dragenter" | "dragover" | "dragleave" | "drop", step: () => number) {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        // Otherwise the browser would leave the page to show the file.
        event.preventDefault();
        depth = Math.max(0, step());
        setHovering(depth > 0);
        if (type === "drop") deliver([...event.dataTransfer.files]);
      };
      addEventListener(type, listener, { signal: listening.signal });
    }

    on("dragenter", () => depth + 1);
    on("dragover", () => depth);
    on("dragleave", () => depth - 1);
    on("drop", () => 0);
    return () => listening.abort();
  }, []);

  return hovering;
}
