import { useAtomValue } from "jotai";
import { viewAtom } from "./camera.ts";

const GAP = 24;

/** The canvas's backdrop. It pans as a layer, where React Flow's own is painted afresh at each frame. */
export function Dots() {
  const { x, y, zoom } = useAtomValue(viewAtom);
  const gap = GAP * zoom;
  return (
    <div className="dots" style={{ translate: `${x % gap}px ${y % gap}px`, backgroundSize: `${gap}px ${gap}px` }} />
  );
}
