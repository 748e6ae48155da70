import type { ReactElement, ReactNode } from "react";
import { Dialog, Heading, Modal as ModalBox, ModalOverlay } from "react-aria-components";
import { Icon } from "./Icon";
import "./modal.css";

interface Props {
  title: string;
  onClose(): void;
  /** For a gallery, which needs more room than a form. */
  isWide?: boolean;
  className?: string;
  children: ReactNode;
}

/** Open for as long as it is rendered. Import it only from modules that load on first use. */
export function Modal({ title, onClose, isWide, className = "", children }: Props): ReactElement {
  return (
    <ModalOverlay className="modal-overlay" isOpen isDismissable onOpenChange={onClose}>
      <ModalBox className={`modal ${isWide ? "modal-wide" : className}`}>
        <Dialog className="modal-dialog">
          <div className="modal-header">
            <Heading slot="title" className="grow">
              {title}
            </Heading>
            <button className="icon-button" aria-label="Close" onClick={onClose}>
              <Icon name="close" />
            </button>
          </div>
          <div className="modal-body">{children}</div>
        </Dialog>
      </ModalBox>
    </ModalOverlay>
  );
}
