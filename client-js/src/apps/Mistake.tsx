import type { JsonObject } from "../protocol";

/** An error in the app's own files, with its place and the line of source. */
export function Mistake({ details }: { readonly details: JsonObject }) {
  const source = String(details.source ?? "");
  const column = Number(details.column) - 1;
  return (
    <span role="alert" className="app-mistake">
      <strong>{String(details.message)}</strong>
      <span>{`${details.file}:${details.line}:${details.column}`}</span>
      {source && (
        <code>
          {source.slice(0, column).trimStart()}
          <mark>{source[column] ?? " "}</mark>
          {source.slice(column + 1)}
        </code>
      )}
    </span>
  );
}
