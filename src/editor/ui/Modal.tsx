import { type CSSProperties, type ReactNode, useLayoutEffect, useRef } from "react";

interface Props {
  label: string;
  className: string;
  style?: CSSProperties;
  onClose(): void;
  children: ReactNode;
}

/** Holds the focus until Escape or a click outside, and then gives it back. */
export function Modal({ label, className, style, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>("input, [data-autofocus]")?.focus();
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-label={label}
      className={className}
      style={style}
      onCancel={onClose}
      onContextMenu={(event) => event.preventDefault()}
      onPointerDown={(event) => event.target === event.currentTarget && onClose()}
    >
      {children}
    </dialog>
  );
}
