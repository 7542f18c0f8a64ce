import { type DateValue, parseDate } from "@internationalized/date";
import { IconCalendar } from "@tabler/icons-react";
import { useState } from "react";
import { Calendar, Dialog, DialogTrigger, Popover, RangeCalendar } from "react-aria-components";
import { Button } from "../../ui/Button";
import { MonthGrid } from "../../ui/MonthGrid";
import { type ControlProps, type FieldNode, shaped, useSend } from "./field";
import { Box } from "./texts";
import { useFollowingPopover } from "./use-following-popover";
import { useTyping } from "./use-typing";

const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"] as const;

interface Days {
  readonly days: readonly string[];
  readonly min?: string;
  readonly max?: string;
  readonly off: readonly string[];
}

export function DateControl({ node, control }: ControlProps) {
  const typing = useTyping<HTMLInputElement>(node);
  const [isOpen, setOpen] = useState(false);
  useFollowingPopover(control.id, isOpen);
  const { inline, readOnly, dateFormat = "yyyy-mm-dd", withTime } = node.props;
  const hint = dateFormat.toLowerCase() + (withTime ? " hh:mm" : "");
  return (
    <>
      <Box node={node}>
        <input
          autoComplete="off"
          {...control}
          {...typing}
          placeholder={typing.placeholder ?? hint}
        />
        {!inline && (
          <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
            <Button
              variant="quiet"
              icon={IconCalendar}
              aria-label="Calendar"
              data-icon-only
              isDisabled={control.disabled || readOnly}
            />
            <Popover className="menu" placement="bottom end" offset={10}>
              <Dialog aria-label="Calendar" className="stack">
                <Month node={node} onPicked={() => setOpen(false)} />
              </Dialog>
            </Popover>
          </DialogTrigger>
        )}
      </Box>
      {inline && <Month node={node} />}
    </>
  );
}

function Month({ node, onPicked }: { readonly node: FieldNode; readonly onPicked?: () => void }) {
  const send = useSend(node);
  const { days, min, max, off } = shaped<Days>(node.props.state) ?? { days: [], off: [] };
  const [start, end] = days.filter((day) => /^\d{4}-/.test(day)).map(parseDate);
  const time = node.props.withTime ? (/ \d\d:.*/.exec(node.props.text ?? "")?.[0] ?? "") : "";
  function pick(text: string) {
    send({ picked: text });
    onPicked?.();
  }
  const common = {
    className: "app-calendar",
    autoFocus: onPicked !== undefined,
    isReadOnly: node.props.readOnly,
    isDisabled: node.props.disabled,
    minValue: min ? parseDate(min) : undefined,
    maxValue: max ? parseDate(max) : undefined,
    firstDayOfWeek: WEEKDAYS[node.props.weekStartsOn ?? -1],
    isDateUnavailable: (day: DateValue) => off.includes(String(day)),
    children: <MonthGrid />,
  };
  return node.props.mode === "range" ? (
    <RangeCalendar
      {...common}
      value={start && end ? { start, end } : null}
      onChange={(range) => pick(`${range.start} - ${range.end}`)}
    />
  ) : (
    <Calendar {...common} value={start ?? null} onChange={(day) => pick(`${day}${time}`)} />
  );
}
