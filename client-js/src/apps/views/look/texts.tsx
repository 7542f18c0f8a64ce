import type { CSSProperties, ElementType } from "react";
import { offerBookmark } from "../../bookmarks";
import { usePressable } from "../../element";
import { Slot } from "../../Node";
import type { NodeOf, ViewProps } from "../../view";

const TAGS = new Map<string | undefined, ElementType>([
  ["abbr", "abbr"],
  ["cite", "cite"],
  ["code", "code"],
  ["codefence", "pre"],
  ["deleted", "del"],
  ["em", "em"],
  ["inserted", "ins"],
  ["keyboard", "kbd"],
  ["marked", "mark"],
  ["paragraph", "p"],
  ["sample", "samp"],
  ["strong", "strong"],
  ["sub", "sub"],
  ["sup", "sup"],
  ["var", "var"],
]);

type TextNode = NodeOf<"Text" | "Heading" | "H1" | "H2" | "H3" | "H4" | "H5" | "H6">;

function offerOnceDrawn(element: Element | null) {
  if (element) offerBookmark(element);
}

function Words({
  node,
  as: Tag,
  className,
}: {
  readonly node: TextNode;
  readonly as: ElementType;
  readonly className: string;
}) {
  const { value, maxLines = 0, ellipses = true, preserveLinebreaks, variant } = node.props;
  const { overflowMode, breakMode, anchorId } = node.props;
  const element = usePressable(node, className, Tag === "span" ? "button" : undefined);
  const lines = overflowMode === "flow" ? 0 : maxLines || (overflowMode === "ellipsis" ? 1 : 0);
  const keepsLines = preserveLinebreaks || variant === "codefence";
  return (
    <Tag
      id={anchorId ? String(anchorId) : undefined}
      ref={anchorId ? offerOnceDrawn : undefined}
      data-unlisted={node.props.omitFromToc || undefined}
      data-variant={variant}
      data-overflow={overflowMode}
      data-break={breakMode}
      data-lines={lines > 0 ? Math.min(lines, 2) : undefined}
      data-clipped={!ellipses || overflowMode === "none" || undefined}
      data-spaces={keepsLines || !!value || undefined}
      {...element}
      style={lines > 1 ? ({ "--lines": lines, ...element.style } as CSSProperties) : element.style}
    >
      {value ? keepsLines ? value : value.replace(/\r?\n/g, " ") : <Slot node={node} />}
    </Tag>
  );
}

function Text({ node }: ViewProps<"Text">) {
  return <Words node={node} as={TAGS.get(node.props.variant) ?? "span"} className="app-text" />;
}

function Heading({ node }: { readonly node: TextNode }) {
  const named = node.type === "Heading" ? String(node.props.level) : node.type;
  const [, level = "1"] = /^h?([1-6])$/i.exec(named) ?? [];
  return <Words node={node} as={`h${level}` as ElementType} className="app-text app-heading" />;
}

export const textViews = {
  Text,
  Heading,
  H1: Heading,
  H2: Heading,
  H3: Heading,
  H4: Heading,
  H5: Heading,
  H6: Heading,
  br: () => <br />,
};
