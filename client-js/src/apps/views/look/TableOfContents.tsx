import { useEffect, useState } from "react";
import { nameHeadings } from "../../bookmarks";
import { useElement } from "../../element";
import type { ViewProps } from "../../view";
import { Anchor } from "./Anchor";

const LISTED = ":is(.app-heading, .app-markdown :is(h1, h2, h3, h4, h5, h6), [data-bookmark])";

interface Entry {
  readonly id: string;
  readonly title: string;
  readonly level: number;
}

function entriesIn(page: Element): Entry[] {
  const places = [...page.querySelectorAll<HTMLElement>(`${LISTED}:not([data-unlisted])`)];
  nameHeadings(places);
  return places.map(({ id, dataset, textContent, tagName }) => ({
    id,
    title: dataset.bookmark || textContent.trim().slice(0, 80) || id,
    level: Number(dataset.level ?? /^H(\d)$/.exec(tagName)?.[1] ?? 1),
  }));
}

export function TableOfContents({ node }: ViewProps<"TableOfContents">) {
  const { maxHeadingLevel = 6, omitH1 } = node.props;
  // As text, an unchanged list does not draw again, which would be another change of the page.
  const [found, setFound] = useState("[]");
  useEffect(() => {
    const page = document.querySelector("main") ?? document.body;
    const scan = () => setFound(JSON.stringify(entriesIn(page)));
    const observer = new MutationObserver(scan);
    observer.observe(page, {
      childList: true,
      subtree: true,
      characterData: true,
      attributeFilter: ["data-bookmark"],
    });
    scan();
    return () => observer.disconnect();
  }, []);
  const entries = (JSON.parse(found) as Entry[]).filter(
    ({ level }) => level <= maxHeadingLevel && !(omitH1 && level === 1),
  );
  const top = Math.min(...entries.map(({ level }) => level));
  return (
    <nav aria-label="On this page" {...useElement(node, "app-contents-list")}>
      {entries.map(({ id, title, level }) => (
        <Anchor key={id} to={`#${id}`} style={{ paddingLeft: 12 * (level - top + 1) }}>
          {title}
        </Anchor>
      ))}
    </nav>
  );
}
