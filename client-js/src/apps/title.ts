import { useEffect } from "react";

const titles: { page?: string; app?: string; folder?: string } = {};

/** Names the browser's tab: the page's name, and after it the App's or else the folder's. */
export function useTitle(title: string | undefined, of: keyof typeof titles): void {
  useEffect(() => {
    function set(text: string | undefined) {
      titles[of] = text;
      document.title = [titles.page, titles.app ?? titles.folder].filter(Boolean).join(" | ");
    }
    set(title);
    return () => set(undefined);
  }, [title, of]);
}
