import { IconChevronDown, IconChevronUp, IconEye, IconEyeOff } from "@tabler/icons-react";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { Button } from "../../ui/Button";
import { NamedIcon } from "../icons/NamedIcon";
import { FileLinks } from "./FileLinks";
import { type ControlProps, type FieldNode, useSend } from "./field";
import { filesAt } from "./uploaded";
import { useTyping } from "./use-typing";

/** The border around a line of text, with what is written at its ends. */
export function Box({
  node,
  children,
}: {
  readonly node: FieldNode;
  readonly children: ReactNode;
}) {
  const { startIcon, startText, endIcon, endText } = node.props;
  return (
    <div className="field app-box">
      {startIcon && <NamedIcon name={startIcon} />}
      {startText && <span className="muted">{startText}</span>}
      {children}
      {endText && <span className="muted">{endText}</span>}
      {endIcon && <NamedIcon name={endIcon} />}
    </div>
  );
}

export function TextControl({ node, control }: ControlProps) {
  const typing = useTyping<HTMLInputElement>(node);
  const [revealed, setRevealed] = useState(false);
  const isPassword = node.props.control === "password";
  const files = filesAt(node.props.text ?? "");
  return (
    <>
      <Box node={node}>
        <input
          type={isPassword && !revealed ? "password" : "text"}
          inputMode={node.props.type === "email" ? "email" : undefined}
          autoComplete={node.props.autoComplete}
          {...control}
          {...typing}
        />
        {isPassword && node.props.showPasswordToggle && (
          <Button
            variant="quiet"
            icon={revealed ? IconEyeOff : IconEye}
            aria-label={revealed ? "Hide" : "Show"}
            data-icon-only
            onPress={() => setRevealed(!revealed)}
          />
        )}
      </Box>
      {files.length > 0 && <FileLinks files={files} />}
    </>
  );
}

export function NumberControl({ node, control }: ControlProps) {
  const typing = useTyping<HTMLInputElement>(node);
  const send = useSend(node);
  const hasArrows = node.props.hasSpinBox !== false && !node.props.readOnly && !control.disabled;
  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    send({ steps: event.key === "ArrowUp" ? 1 : -1 });
  }
  return (
    <Box node={node}>
      <input
        inputMode="decimal"
        autoComplete="off"
        {...control}
        {...typing}
        onKeyDown={onKeyDown}
      />
      {hasArrows && (
        // The arrow keys do the same, so these are for the pointer alone.
        <span className="app-spin" aria-hidden>
          <IconChevronUp size={14} onClick={() => send({ steps: 1 })} />
          <IconChevronDown size={14} onClick={() => send({ steps: -1 })} />
        </span>
      )}
    </Box>
  );
}

export function TextAreaControl({ node, control }: ControlProps) {
  const typing = useTyping<HTMLTextAreaElement>(node);
  const { rows = 3, minRows, maxRows, autoSize, resize, enterSubmits, escResets } = node.props;
  const grows = autoSize || minRows !== undefined || maxRows !== undefined;
  const heightOf = (lines?: number) => lines && `calc(${lines}lh + 14px)`;
  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>) {
    const { form } = event.currentTarget;
    if (event.key === "Escape" && escResets) form?.reset();
    const submits = event.ctrlKey || event.metaKey || (enterSubmits && !event.shiftKey);
    if (event.key === "Enter" && submits && form && !event.nativeEvent.isComposing) {
      event.preventDefault();
      form.requestSubmit();
    }
  }
  return (
    <textarea
      className="app-box app-lines"
      rows={rows}
      data-grows={grows || undefined}
      data-resize={resize}
      style={
        grows ? { minHeight: heightOf(minRows ?? 1), maxHeight: heightOf(maxRows) } : undefined
      }
      {...control}
      {...typing}
      onKeyDown={onKeyDown}
    />
  );
}
