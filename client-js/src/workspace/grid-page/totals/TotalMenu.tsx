import { IconCheck } from "@tabler/icons-react";
import { Menu, MenuItem } from "react-aria-components";
import type { ColumnInfo } from "../../../client";
import { useStore } from "../../../ui/use-store";
import { PopoverAt } from "../PopoverAt";
import { type Point, usePage } from "../page-context";
import { type Measure, measureFor, measureLabel, measuresOf, totalText } from "./measures";
import { useTotals } from "./use-totals";

interface Props {
  readonly column: ColumnInfo;
  readonly at: Point;
  readonly onClose: () => void;
}

/** Shows all of a column's totals, to pick the one for the footer. */
export function TotalMenu({ column: { id, name, type }, at, onClose }: Props) {
  const { personal } = usePage();
  const { measures } = useStore(personal.state);
  const totals = useTotals({ columns: [id] })?.get(id);
  const label = `Total of ${name}`;

  function item(measure: Measure | "none", title: string, text?: string) {
    const choose = () => personal.setHabits({ measures: { ...measures, [id]: measure } });
    return (
      <MenuItem
        key={measure}
        id={measure}
        className="menu-item menu-choice"
        textValue={title}
        onAction={choose}
      >
        <IconCheck aria-hidden size={16} />
        <span>{title}</span>
        <span className="hint">{text}</span>
      </MenuItem>
    );
  }

  return (
    <PopoverAt aria-label={label} at={at} onClose={onClose}>
      <Menu
        aria-label={label}
        className="menu"
        autoFocus
        selectionMode="single"
        selectedKeys={[measureFor(type, measures[id]) ?? "none"]}
        onClose={onClose}
      >
        {measuresOf(type).map((measure) =>
          item(
            measure,
            measureLabel(type, measure),
            totals ? totalText(type, totals, measure) : "…",
          ),
        )}
        {item("none", "None")}
      </Menu>
    </PopoverAt>
  );
}
