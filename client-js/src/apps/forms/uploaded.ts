import { useEffect, useState } from "react";
import { BASE_PATH } from "../../ui/site";
import { pictureOf } from "../address";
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

/**
 * The address of a copy in the browser, which the caller must revoke. A plain link would carry no
 * token. The copy's type keeps a browser from showing it as a page.
 */
export async function copyOf(url: string, token: string | undefined): Promise<string> {
  const response = await fetch(BASE_PATH + url, {
    headers: token ? { authorization: `Bearer ${token}` } : {},
  });
  if (!response.ok) throw new Error((await response.json()).error.message);
  const copy = new Blob([await response.blob()], { type: "application/octet-stream" });
  return URL.createObjectURL(copy);
}

/** Where a picture is. For an upload, that is nowhere until it has been fetched. */
export function usePicture(source: string | undefined): string | undefined {
  const link = useLink();
  const upload = source?.startsWith("/api/files/") ? filesAt(source)[0]?.url : undefined;
  const [fetched, setFetched] = useState<{ upload: string; copy: string }>();
  useEffect(() => {
    if (!upload) return undefined;
    let isWanted = true;
    // A picture that is refused shows its alternative text, as any broken one does.
    const copying = copyOf(upload, link.token()).catch(() => undefined);
    copying.then((copy) => copy && isWanted && setFetched({ upload, copy }));
    return () => {
      isWanted = false;
      setFetched(undefined);
      copying.then((copy) => copy && URL.revokeObjectURL(copy));
    };
  }, [link, upload]);
  if (upload) return fetched?.upload === upload ? fetched.copy : undefined;
  return source ? pictureOf(source) : undefined;
}
