import { type CalendarDate, parseDate } from "@internationalized/date";
import { useState } from "react";
import { Calendar } from "react-aria-components";
import { parseCell } from "../../client";
import { MonthGrid } from "../../ui/MonthGrid";
import type { Draft } from "../drafting";

interface Props {
  readonly draft: Draft;
  /** Gets the draft's text with another day. */
  readonly onPick: (text: string) => void;
}

/** A month under the text of a date. It turns to the date that is typed, and keeps a time. */
export function DatePicker({ draft, onPick }: Props) {
  const parsed = parseCell("datetime", draft.text);
  const moment = "value" in parsed && typeof parsed.value === "string" ? parsed.value : undefined;
  const day = moment ? parseDate(moment.slice(0, 10)) : null;
  const time = (moment?.slice(11) ?? "00:00:00").replace(/:00$/, "");
  const [turned, setTurned] = useState<{ to: CalendarDate; text: string }>();

  return (
    <Calendar
      aria-label={`Day of ${draft.column.name}`}
      className="menu grid-calendar"
      value={day}
      focusedValue={turned?.text === draft.text ? turned.to : (day ?? turned?.to)}
      onFocusChange={(to) => setTurned({ to, text: draft.text })}
      onChange={(picked) =>
        onPick(draft.column.type === "date" ? `${picked}` : `${picked} ${time}`)
      }
    >
      <MonthGrid />
    </Calendar>
  );
}
