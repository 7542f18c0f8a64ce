import { IconColumns3 } from "@tabler/icons-react";
import { useEffect } from "react";
import { Button } from "../../../ui/Button";
import { formatCount } from "../../../ui/format";
import { useStore } from "../../../ui/use-store";
import { useFormatting } from "../../formatting/formatting-context";
import { usePage } from "../page-context";
import { ColumnsPanel } from "./ColumnsPanel";

export function ColumnsButton() {
  const { personal, managesColumns } = usePage();
  const { setPanelOpen } = useFormatting();
  const isOpen = useStore(managesColumns);
  const { hidden } = useStore(personal.state).layout;

  function toggle() {
    if (!isOpen) setPanelOpen(false);
    managesColumns.set(!isOpen);
  }

  return (
    <Button
      className="button columns-button"
      icon={IconColumns3}
      aria-expanded={isOpen}
      data-in-use={hidden && true}
      onPress={toggle}
    >
      Columns{hidden && `, ${formatCount(hidden.length)} hidden`}
    </Button>
  );
}

/** There is room for one panel, so the formatting panel takes its place. */
export function ColumnManager() {
  const { managesColumns, focusGrid } = usePage();
  const { panelOpen: isReplaced } = useFormatting();

  useEffect(() => {
    if (isReplaced) managesColumns.set(false);
  }, [isReplaced, managesColumns]);

  function close() {
    managesColumns.set(false);
    focusGrid();
  }

  return useStore(managesColumns) && <ColumnsPanel onClose={close} />;
}
