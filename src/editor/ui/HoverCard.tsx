import { autoUpdate, flip, offset, shift, useFloating } from "@floating-ui/react-dom";
import { useAtomValue } from "jotai";
import { useMemo } from "react";
import { Boundary } from "./Boundary.tsx";
import { hoverAtom } from "./overlays.ts";

const MIDDLEWARE = [offset({ mainAxis: 14, alignmentAxis: 14 }), flip(), shift({ padding: 8, crossAxis: true })];

/** The one card for all that has `hoverProps`, since thousands of ports cannot each have their own. */
export function HoverCard() {
  const hover = useAtomValue(hoverAtom);
  const pointer = useMemo(() => hover && { getBoundingClientRect: () => DOMRect.fromRect(hover.at) }, [hover]);
  const { refs, floatingStyles } = useFloating({
    placement: "bottom-start",
    strategy: "fixed",
    middleware: MIDDLEWARE,
    elements: { reference: pointer },
    whileElementsMounted: autoUpdate,
  });
  if (!hover) return null;
  return (
    <div ref={refs.setFloating} className="hover-card" role="tooltip" style={floatingStyles}>
      <Boundary name="This card">{hover.content}</Boundary>
    </div>
  );
}
