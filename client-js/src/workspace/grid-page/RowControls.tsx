import { IconArrowBackUp, IconArrowForwardUp, IconPlus } from "@tabler/icons-react";
import { reverse } from "../../grid/actions/history";
import { insertRows } from "../../grid/actions/rows";
import type { GridController } from "../../grid/controller";
import { Button, IconButton } from "../../ui/Button";

interface Props {
  readonly controller: GridController;
  readonly focusGrid: () => void;
}

/** Undo, redo and a new row. Each leaves the focus in the grid, ready for typing. */
export function RowButtons({ controller, focusGrid }: Props) {
  const pressing = (action: () => void) => ({
    preventFocusOnPress: true,
    onPress() {
      focusGrid();
      controller.act(action);
    },
  });

  return (
    <>
      <IconButton
        label="Undo"
        icon={IconArrowBackUp}
        {...pressing(() => reverse(controller, "undo"))}
      />
      <IconButton
        label="Redo"
        icon={IconArrowForwardUp}
        {...pressing(() => reverse(controller, "redo"))}
      />
      <Button icon={IconPlus} {...pressing(() => insertRows(controller, "end"))}>
        Add row
      </Button>
    </>
  );
}
