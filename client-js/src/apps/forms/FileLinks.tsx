import { IconPaperclip, IconX } from "@tabler/icons-react";
import type { MouseEvent } from "react";
import { Button } from "../../ui/Button";
import { BASE_PATH } from "../../ui/site";
import { showToast } from "../../ui/toasts";
import { useLink } from "../hooks";

const ADDRESS = /\/api\/files\/(file-[0-9a-f]{32})\/((?:[\w.*-]|%[0-9A-F]{2})+)/g;

export interface FileEntry {
  readonly id: string;
  readonly name: string;
  readonly url: string;
}

/** The uploads that a text names, such as a grid's cell. */
export function filesAt(text: string): FileEntry[] {
  return [...text.matchAll(ADDRESS)].map(([url, id = "", last = ""]) => ({
    id,
    url,
    name: new URLSearchParams(`name=${last}`).get("name") ?? last,
  }));
}

/** A plain link would carry no token. The copy's type keeps a browser from showing it. */
async function download({ url, name }: FileEntry, token: string | undefined): Promise<void> {
  const response = await fetch(BASE_PATH + url, {
    headers: token ? { authorization: `Bearer ${token}` } : {},
  });
  if (!response.ok) throw new Error((await response.json()).error.message);
  const copy = new Blob([await response.blob()], { type: "application/octet-stream" });
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(copy);
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

interface Props {
  readonly files: readonly FileEntry[];
  readonly onRemove?: (id: string) => void;
}

export function FileLinks({ files, onRemove }: Props) {
  const link = useLink();
  // A value may come from anywhere, and the token must go only to our own route.
  const own = files.flatMap(({ url }) => filesAt(String(url)));
  function save(event: MouseEvent, file: FileEntry) {
    event.preventDefault();
    download(file, link.token()).catch((error: Error) => showToast(error.message, "error"));
  }
  return (
    <ul className="app-files">
      {own.map((file) => (
        <li key={file.id}>
          <IconPaperclip aria-hidden size={16} />
          <a
            className="truncate"
            href={BASE_PATH + file.url}
            download
            onClick={(event) => save(event, file)}
          >
            {file.name}
          </a>
          {onRemove && (
            <Button
              variant="quiet"
              icon={IconX}
              aria-label={`Remove ${file.name}`}
              data-icon-only
              onPress={() => onRemove(file.id)}
            />
          )}
        </li>
      ))}
    </ul>
  );
}
