import type { IDockviewPanelHeaderProps } from "dockview-react";
import { X } from "lucide-react";

/** A tab may not hold a button, so its cross is for the pointer alone. The keyboard has "Close the panel". */
export function PanelTab({ api }: IDockviewPanelHeaderProps) {
  return (
    <span className="panel-tab">
      {api.title}
      <X size={13} aria-hidden onPointerDown={(event) => event.preventDefault()} onClick={() => api.close()} />
    </span>
  );
}
