import { useEffect, useState } from "react";
import { Button, Tooltip, TooltipTrigger } from "react-aria-components";
import { findRow } from "../../grid/actions/navigate";
import type { GridController } from "../../grid/controller";
import type { Peer } from "../../grid/peers";
import { usePresence } from "./use-presence";
import "./people.css";

const MAX_AVATARS = 6;

interface Props {
  readonly doc: string;
  readonly controller: GridController;
}

/** Who else has the grid open. Pressing an avatar follows that person around it. */
export function People({ doc, controller }: Props) {
  const people = usePresence(doc, controller);
  const [followedId, setFollowedId] = useState<string>();
  const followed = people.find(({ id }) => id === followedId);
  const others = people.slice(MAX_AVATARS).map(({ name }) => name);
  useFollowing(controller, followed, setFollowedId);
  if (people.length === 0) return null;

  return (
    <ul aria-label="People here" className="people">
      {followed && <li className="mark">Following {followed.name}</li>}
      {people.slice(0, MAX_AVATARS).map(({ id, name, hue, typing }) => (
        <li key={id} style={{ "--hue": hue }}>
          <TooltipTrigger delay={200}>
            <Button
              preventFocusOnPress
              aria-label={`Follow ${name}`}
              aria-pressed={id === followedId}
              className="person"
              data-typing={typing || undefined}
              onPress={() => setFollowedId(id === followedId ? undefined : id)}
            >
              {initialsOf(name)}
            </Button>
            <Tooltip className="tooltip" offset={6}>
              {typing ? `${name} is typing…` : `${name}. Click to follow.`}
            </Tooltip>
          </TooltipTrigger>
        </li>
      ))}
      {others.length > 0 && (
        <li className="mark" title={others.join(", ")}>
          +{others.length}
        </li>
      )}
    </ul>
  );
}

/** Keeps a person's cursor on screen, until the user does something in the grid. */
function useFollowing(grid: GridController, peer: Peer | undefined, stop: (id: undefined) => void) {
  const { row, column } = peer?.cursor ?? {};
  const name = peer?.name;

  useEffect(() => {
    if (row === undefined) return undefined;
    let current = true;
    let shown = grid.state.get().revealed;
    void findRow(grid, row).then((index) => {
      if (!current) return;
      if (index === undefined) return grid.notify(`${name} is in a row that your view leaves out.`);
      shown = { row: index, column: grid.data.columns.findIndex(({ id }) => id === column) };
      grid.update({ revealed: shown });
    });
    const unsubscribe = grid.state.subscribe(() => {
      if (grid.state.get().revealed !== shown) stop(undefined);
    });
    return () => {
      current = false;
      unsubscribe();
    };
  }, [grid, row, column, name, stop]);
}

function initialsOf(name: string): string {
  const words = name.trim().split(/\s+/).slice(0, 2);
  return words.map(([first = ""]) => first.toUpperCase()).join("");
}
