/** The place that the address names. It may appear only once its page or its text has arrived. */
let awaited = bookmarkInAddress();

function bookmarkInAddress(): string {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return location.hash.slice(1);
  }
}

/** After a link was followed: goes to the bookmark in the address, or to the top of the page. */
export function scrollToAddress(): void {
  awaited = bookmarkInAddress();
  const place = awaited && document.getElementById(awaited);
  if (place) {
    offerBookmark(place);
  } else {
    scrollTo(0, 0);
    document.querySelector("main")?.scrollTo(0, 0);
  }
}

/** Scrolls to an element that has just got its id, if the address was waiting for it. */
export function offerBookmark(place: Element): void {
  if (!awaited || place.id !== awaited) return;
  awaited = "";
  place.scrollIntoView();
}

/** Gives those that have no id one made of their words, as `#getting-started`. */
export function nameHeadings(headings: Iterable<Element>): void {
  for (const heading of headings) {
    if (heading.id) continue;
    const words = heading.textContent.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["section"];
    let id = words.join("-");
    for (let count = 1; document.getElementById(id); count++) id = `${words.join("-")}-${count}`;
    heading.id = id;
    offerBookmark(heading);
  }
}
