import "./month-grid.css";
import { IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import { CalendarCell, CalendarGrid, Heading } from "react-aria-components";
import { Button } from "./Button";

/** What a `Calendar` or a `RangeCalendar` holds: the month's name, the way to others, and its days. */
export function MonthGrid() {
  return (
    <>
      <div className="month-title">
        <Button slot="previous" variant="quiet" icon={IconChevronLeft} data-icon-only />
        <Heading level={2} />
        <Button slot="next" variant="quiet" icon={IconChevronRight} data-icon-only />
      </div>
      <CalendarGrid className="month-grid">
        {(date) => <CalendarCell date={date} className="month-day" />}
      </CalendarGrid>
    </>
  );
}
