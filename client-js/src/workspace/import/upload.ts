import {
  type ImportedGrid,
  Limits,
  ProblemError,
  readProblem,
  type WeftClient,
} from "../../client";
import { formatBytes } from "../../ui/format";

interface Upload {
  readonly file: File;
  readonly name: string;
  readonly signal: AbortSignal;
  readonly onProgress: (sentBytes: number) => void;
}

/** Imports a file. Uses XMLHttpRequest because `fetch` cannot report an upload's progress. */
export function upload(client: WeftClient, { file, name, signal, onProgress }: Upload) {
  return new Promise<ImportedGrid>((resolve, reject) => {
    if (file.size > Limits.FILE_BYTES) {
      const message = `A file can be at most ${formatBytes(Limits.FILE_BYTES)}.`;
      throw new ProblemError({ code: "too_large", message });
    }
    const request = new XMLHttpRequest();
    request.open("POST", `/api/grids?${new URLSearchParams({ name, filename: file.name })}`);
    const headers = { ...client.authorization(), "Content-Type": "application/octet-stream" };
    for (const [header, value] of Object.entries(headers)) request.setRequestHeader(header, value);

    request.upload.onprogress = (event) => onProgress(event.loaded);
    request.onloadend = () => {
      if (request.status === 201) {
        resolve(JSON.parse(request.responseText));
      } else if (request.status === 0) {
        const message =
          "The upload broke off. Check the connection, and that the file is readable.";
        reject(new ProblemError({ code: "unavailable", message }));
      } else {
        reject(new ProblemError(readProblem(request.status, request.responseText)));
      }
    };
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}
