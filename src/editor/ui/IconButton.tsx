import type { LucideIcon } from "lucide-react";

interface Props {
  icon: LucideIcon;
  label: string;
  /** A shortcut, for the tooltip. */
  keys?: string;
  pressed?: boolean;
  onClick(event: React.MouseEvent): void;
}

export function IconButton({ icon: Icon, label, keys, pressed, onClick }: Props) {
  return (
    <button
      type="button"
      className="icon-button nodrag"
      aria-label={label}
      title={keys ? `${label} (${keys})` : label}
      aria-pressed={pressed}
      onClick={onClick}
      onDoubleClick={(event) => event.stopPropagation()}
    >
      <Icon size={15} aria-hidden />
    </button>
  );
}
