import { ArrivalCount } from "../witness/arrivals";
import { textHolders } from "../witness/locate";
import { Witness } from "../witness/witness";
import { address } from "./address";
import type { AppLink } from "./link";

/** Reports on the page for as long as the server records its session. */
export function witnessApp(link: AppLink): void {
  let witness: Witness | undefined;
  let generation = 0;
  const lookSoon = () => witness?.lookSoon();
  const drawing = new MutationObserver(lookSoon);

  link.recordedRun.subscribe(() => {
    const isRecorded = link.recordedRun.get() !== undefined;
    if (!isRecorded || generation !== link.generation.get()) {
      witness?.close();
      witness = undefined;
      drawing.disconnect();
    }
    generation = link.generation.get();
    if (!isRecorded) return;
    const arrivals = new ArrivalCount();
    witness ??= new Witness({
      send: (report) => link.report(arrivals.stamp(report)),
      isWatched: () => true,
      shown() {
        arrivals.look(link.patches.get());
        const controls = document.querySelectorAll('[role$="dialog"],input,textarea');
        return new Set([...controls, ...textHolders()]);
      },
      path: address.get,
      pauseMillis: 30,
    });
    witness.open();
    // React also writes a field's value to its attribute.
    drawing.observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ["value", "data-selected"],
    });
  });
  link.patches.subscribe(lookSoon);
}
