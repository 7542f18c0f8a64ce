import type { JsonObject } from "../protocol";

/** Of a long line, this many characters show on either side of the place. */
const CONTEXT_CHARACTERS = 120;

/** An error in the app's own files, with its place and the line of source. */
export function Mistake({ details }: { readonly details: JsonObject }) {
  const source = String(details.source ?? "");
  const column = Number(details.column) - 1;
  const before = source.slice(0, column).trimStart();
  const after = source.slice(column + 1);
  return (
    <span role="alert" className="app-mistake">
      <strong>{String(details.message)}</strong>
      <span>{`${details.file}:${details.line}:${details.column}`}</span>
      {source && (
        <code>
          {before.length > CONTEXT_CHARACTERS && "…"}
          {before.slice(-CONTEXT_CHARACTERS)}
          <mark>{source[column] ?? " "}</mark>
          {after.slice(0, CONTEXT_CHARACTERS)}
          {after.length > CONTEXT_CHARACTERS && "…"}
        </code>
      )}
    </span>
  );
}
