import { useLayoutEffect, useRef } from "react";
import ReactMarkdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import { isInApp, pictureOf } from "../../address";
import { nameHeadings } from "../../bookmarks";
import { Anchor } from "./Anchor";

const HERE: Components = {
  // An address that is not safe arrives empty.
  a: ({ href, children, title, id }) =>
    href ? (
      <Anchor to={href} title={title} id={id}>
        {children}
      </Anchor>
    ) : (
      children
    ),
  img: ({ src, alt, title }) =>
    src ? <img src={pictureOf(src)} alt={alt ?? ""} title={title} loading="lazy" /> : alt,
  input: ({ checked }) => <input type="checkbox" aria-label="Done" checked={checked} disabled />,
};

const IN_NEW_TAB: Components = {
  ...HERE,
  a: ({ href, children, title, id }) =>
    href ? (
      <Anchor to={href} title={title} id={id} target={isInApp(href) ? undefined : "_blank"}>
        {children}
      </Anchor>
    ) : (
      children
    ),
};

interface Props {
  readonly text: string;
  readonly opensNewTab?: boolean;
}

/** The parser is large, so this file is loaded only by pages that show Markdown. */
export default function MarkdownText({ text, opensNewTab }: Props) {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() =>
    nameHeadings(box.current?.querySelectorAll("h1, h2, h3, h4, h5, h6") ?? []),
  );
  return (
    <div key={text} ref={box} className="app-markdown">
      <ReactMarkdown remarkPlugins={[remarkGfm]} components={opensNewTab ? IN_NEW_TAB : HERE}>
        {text}
      </ReactMarkdown>
    </div>
  );
}
