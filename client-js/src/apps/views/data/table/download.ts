import { problemOf, requestJson } from "../../../../client/http";
import type { ExportLink, JsonObject } from "../../../../protocol";
import { SERVER_URL } from "../../../../ui/site";
import { showToast } from "../../../../ui/toasts";
import { visitor } from "../../../visitor";

const KEEP_MILLIS = 60_000;

/** Saves the file that a table has sent, or the view of a grid that it names. */
export async function download(details: JsonObject): Promise<void> {
  try {
    const link = document.createElement("a");
    link.href =
      typeof details.base64 === "string" ? blobAddress(details.base64) : await gridAddress(details);
    link.download = `${details.title}.${details.format}`;
    link.click();
  } catch (error) {
    showToast(`The export failed. ${problemOf(error).message}`, "error");
  }
}

function blobAddress(base64: string): string {
  const address = URL.createObjectURL(
    new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]),
  );
  setTimeout(() => URL.revokeObjectURL(address), KEEP_MILLIS);
  return address;
}

async function gridAddress({ grid, format, view, title }: JsonObject): Promise<string> {
  const route = `${SERVER_URL}/api/grids/${grid}/export-link`;
  const headers = { Authorization: `Bearer ${visitor.token() ?? ""}` };
  const { url } = await requestJson<ExportLink>(route, headers, { format, view });
  return `${SERVER_URL}${url}&name=${encodeURIComponent(String(title))}`;
}
