import type { AnchorHTMLAttributes, MouseEvent } from "react";
import { goTo, hrefOf, isInApp } from "../../address";

const FILE = /\.(pdf|rss|xml|csv|json|txt|md|zip|png|jpe?g|gif|svg|webp|xlsx|docx)$/i;

interface Props extends AnchorHTMLAttributes<HTMLAnchorElement> {
  readonly to: string;
}

/** A real link, which stays in the session when it leads to a page of the app. */
export function Anchor({ to, onClick, ...props }: Props) {
  function follow(event: MouseEvent<HTMLAnchorElement>) {
    onClick?.(event);
    const isPlainClick = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
    const isHere = (props.target ?? "_self") === "_self";
    if (!isPlainClick || !isHere || !isInApp(to) || FILE.test(to)) return;
    event.preventDefault();
    goTo(to);
  }
  return <a {...props} href={hrefOf(to)} onClick={follow} />;
}
