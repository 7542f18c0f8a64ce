import type { ReactNode } from "react";
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from "react-aria-components";
import { useFocusReturn } from "./use-focus-return";

interface Props {
  readonly title: string;
  /** For content such as a table. */
  readonly wide?: boolean;
  /** A click outside closes it. For a dialog in which nothing can be lost. */
  readonly dismissable?: boolean;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function Dialog({ title, wide, dismissable, onClose, children }: Props) {
  useFocusReturn();
  return (
    <ModalOverlay
      className="dialog-backdrop"
      isOpen
      isDismissable={dismissable}
      onOpenChange={onClose}
    >
      <Modal className="dialog" data-wide={wide || undefined}>
        <AriaDialog className="stack">
          <Heading slot="title">{title}</Heading>
          {children}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}
