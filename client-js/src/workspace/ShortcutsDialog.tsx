import { GRID_SHORTCUTS } from "../grid/shortcuts";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { WORKSPACE_SHORTCUTS } from "./shortcuts";

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

export function ShortcutsDialog({ onClose }: { readonly onClose: () => void }) {
  return (
    <Dialog title="Keyboard shortcuts" wide dismissable onClose={onClose}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard. */}
      <section tabIndex={0} aria-label="Keys" className="shortcuts">
        <div>
          {[...WORKSPACE_SHORTCUTS, ...GRID_SHORTCUTS].map(({ title, shortcuts }) => (
            <section key={title}>
              <h3>{title}</h3>
              <dl>
                {shortcuts.map(({ keys, does }) => (
                  <div key={does}>
                    <dt>{does}</dt>
                    <dd>
                      {keys.map((chord) => (
                        <kbd key={chord}>{chord}</kbd>
                      ))}
                    </dd>
                  </div>
                ))}
              </dl>
            </section>
          ))}
        </div>
      </section>
      <div className="actions">
        {IS_APPLE && <p className="hint spacer">Cmd works as Ctrl, and Option is Alt.</p>}
        <Button onPress={onClose}>Close</Button>
      </div>
    </Dialog>
  );
}
