import { IconX } from "@tabler/icons-react";
import { useEffect, useRef } from "react";
import { Dialog, Heading, Modal, ModalOverlay } from "react-aria-components";
import { Button } from "../../ui/Button";
import { useFocusReturn } from "../../ui/use-focus-return";
import { useElement } from "../element";
import { useLink } from "../hooks";
import { hasSlot, Slot } from "../Node";
import type { ViewProps } from "../view";

const TEXT_FIELD = 'form :is(input, textarea):read-write:not([role="combobox"], [tabindex="-1"])';

export function ModalDialog({ node }: ViewProps<"ModalDialog">) {
  return node.props.open ? <OpenDialog node={node} /> : null;
}

function OpenDialog({ node }: ViewProps<"ModalDialog">) {
  const link = useLink();
  const box = useRef<HTMLDivElement>(null);
  const { title, fullScreen, closeButtonVisible = true, closeOnClickAway } = node.props;
  const {
    className,
    style,
    title: _heading,
    "aria-label": name,
    ...element
  } = useElement(node, "dialog app-dialog");
  const heading = hasSlot(node, "titleTemplate") ? (
    <Slot node={node} name="titleTemplate" />
  ) : (
    title
  );
  const dismiss = () => link.act(node.id, "dismiss");
  useFocusReturn();
  // Whoever opens a form is about to type, unless something in it has already taken the focus.
  useEffect(() => {
    const dialog = box.current?.querySelector('[role="dialog"]');
    const focused = document.activeElement;
    if (focused !== dialog && dialog?.contains(focused)) return;
    dialog?.querySelector<HTMLElement>(TEXT_FIELD)?.focus();
  }, []);
  return (
    <ModalOverlay
      className="dialog-backdrop app-backdrop"
      isOpen
      isDismissable
      // A stray click must not throw away what was typed.
      shouldCloseOnInteractOutside={() => closeOnClickAway ?? !box.current?.querySelector("form")}
      onOpenChange={dismiss}
    >
      <Modal ref={box} className={className} style={style} data-full={fullScreen || undefined}>
        <Dialog aria-label={name ?? (heading ? undefined : "Dialog")}>
          <div className="app-column" {...element}>
            {heading && <Heading slot="title">{heading}</Heading>}
            <Slot node={node} />
          </div>
          {closeButtonVisible && (
            <Button
              variant="quiet"
              icon={IconX}
              aria-label="Close dialog"
              data-icon-only
              onPress={dismiss}
            />
          )}
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
