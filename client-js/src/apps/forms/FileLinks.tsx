import { IconPaperclip, IconX } from "@tabler/icons-react";
import type { MouseEvent } from "react";
import { Button } from "../../ui/Button";
import { BASE_PATH } from "../../ui/site";
import { showToast } from "../../ui/toasts";
import { useLink } from "../hooks";
import { copyOf, type FileEntry, filesAt } from "./uploaded";

async function download({ url, name }: FileEntry, token: string | undefined): Promise<void> {
  const anchor = document.createElement("a");
  anchor.href = await copyOf(url, token);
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
