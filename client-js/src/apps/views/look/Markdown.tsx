import { lazy, Suspense } from "react";
import { useElement } from "../../element";
import type { ViewProps } from "../../view";

export const MarkdownText = lazy(() => import("./MarkdownText"));

/** Text inside tags is indented with them, which Markdown would read as code. */
function withoutIndent(text: string): string {
  const indents = text.match(/^[ \t]*(?=\S)/gm) ?? [];
  const shared = indents.reduce((least, indent) => Math.min(least, indent.length), text.length);
  return text.replace(new RegExp(`^[ \\t]{0,${shared}}`, "gm"), "");
}

export function Markdown({ node }: ViewProps<"Markdown">) {
  const { text = "", removeIndents = true, openLinkInNewTab } = node.props;
  return (
    <div {...useElement(node, "app-prose")}>
      <Suspense>
        <MarkdownText
          text={removeIndents ? withoutIndent(text) : text}
          opensNewTab={openLinkInNewTab}
        />
      </Suspense>
    </div>
  );
}
