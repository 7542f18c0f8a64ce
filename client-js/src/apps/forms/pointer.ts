let isDown = false;
let waiting: (() => void)[] = [];

function release(): void {
  isDown = false;
  const due = waiting;
  waiting = [];
  // The click itself comes just after the release.
  setTimeout(() => {
    for (const action of due) action();
  });
}

addEventListener("pointerdown", () => (isDown = true), true);
addEventListener("pointerup", release, true);
addEventListener("pointercancel", release, true);

/** A message that appeared during a press would move the button from under the pointer. */
export function afterClick(action: () => void): void {
  if (isDown) waiting.push(action);
  else action();
}
