import {
  type ErrorBody,
  type ImportProgress,
  Limits,
  ProblemError,
  readProblem,
  type WeftClient,
} from "../../client";
import { formatBytes } from "../../ui/format";

const BROKE_OFF = "The connection broke off. Check it, and that the file is still readable.";

export interface Progress {
  readonly stage: "uploading" | "reading" | "saving";
  readonly percent: number;
}

interface Upload {
  readonly address: string;
  readonly body: Blob;
  /** Aborting hangs up, which also stops the server's reading. */
  readonly signal: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Sends a file to an import route. `fetch` would not report an upload's progress. */
export function upload<T>(client: WeftClient, { address, body, signal, onProgress }: Upload) {
  return new Promise<T>((resolve, reject) => {
    if (body.size > Limits.FILE_BYTES) {
      const message = `A file can be at most ${formatBytes(Limits.FILE_BYTES)}.`;
      throw new ProblemError({ code: "too_large", message });
    }
    const request = new XMLHttpRequest();
    request.open("POST", client.urlOf(address));
    const headers = {
      ...client.authorization(),
      "Content-Type": "application/octet-stream",
      Accept: "application/x-ndjson, application/json",
    };
    for (const [header, value] of Object.entries(headers)) request.setRequestHeader(header, value);

    request.upload.onprogress = ({ loaded }) => {
      const percent = Math.floor((100 * loaded) / Math.max(1, body.size));
      onProgress?.({ stage: "uploading", percent });
    };
    request.onprogress = () => {
      const line = lastLine<object>(request.responseText);
      if (!line || !("percentRead" in line)) return;
      const percent = Number(line.percentRead);
      onProgress?.({ stage: percent < 100 ? "reading" : "saving", percent });
    };
    request.onloadend = () => {
      const line = lastLine<object>(request.responseText);
      if (request.status >= 300) {
        reject(new ProblemError(readProblem(request.status, request.responseText)));
      } else if (!line || "percentRead" in line) {
        reject(new ProblemError({ code: "unavailable", message: BROKE_OFF }));
      } else if ("error" in line) {
        reject(new ProblemError((line as ErrorBody).error));
      } else {
        resolve(line as T);
      }
    };
    signal.addEventListener("abort", () => request.abort());
    request.send(body);
  });
}

/** An answer is lines of JSON: progress, and then the outcome. The last may still be arriving. */
function lastLine<T>(text: string): T | ImportProgress | undefined {
  const lines = text.trimEnd();
  try {
    return JSON.parse(lines.slice(lines.lastIndexOf("\n") + 1));
  } catch {
    return undefined;
  }
}
