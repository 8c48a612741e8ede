import type { Viewport } from "@xyflow/react";
import { type Atom, atom, useAtomValue } from "jotai";
import { useEffect, useRef } from "react";
import { canvasSizeAtom, centerOn, viewAtom, visibleRectAtom } from "../graph/camera.ts";
import { boxesAtom, contains, unionOf } from "../graph/graph-model.ts";
import { heatAtom } from "../profiler/heat.ts";
import { get } from "../state/atoms.ts";
import { selectionAtom } from "../state/selection.ts";
import { themeAtom } from "../state/theme.ts";
import type { Size } from "../ui/use-size.ts";
import { paintGraph } from "./paint-graph.ts";

const MINIMAP = { width: 150, height: 96 };

/** Changes with all that the painted graph depends on. */
const pictureAtom = atom((read) => [
  read(boxesAtom),
  read(heatAtom),
  read(selectionAtom),
  read(themeAtom),
  read(canvasSizeAtom),
]);
const extentAtom = atom((read) => unionOf(read(boxesAtom)));
export const isAllInViewAtom = atom(
  (read) => read(boxesAtom).length === 0 || contains(read(visibleRectAtom), read(extentAtom)),
);

function usePainting(source: Atom<Viewport>, size: () => Size, isDetailed: boolean) {
  const view = useAtomValue(source);
  const canvas = useRef<HTMLCanvasElement>(null);
  useAtomValue(pictureAtom);
  useEffect(() => {
    const frame = requestAnimationFrame(() => canvas.current && paintGraph(canvas.current, size(), view, isDetailed));
    return () => cancelAnimationFrame(frame);
  });
  return canvas;
}

export function Overview() {
  const canvas = usePainting(viewAtom, () => get(canvasSizeAtom), true);
  return <canvas ref={canvas} className="overview" role="img" aria-label="The graph, zoomed far out" />;
}

const minimapViewAtom = atom((read) => {
  const { x, y, width, height } = read(extentAtom);
  const zoom = 0.88 * Math.min(MINIMAP.width / width, MINIMAP.height / height);
  return { x: MINIMAP.width / 2 - (x + width / 2) * zoom, y: MINIMAP.height / 2 - (y + height / 2) * zoom, zoom };
});

export function Minimap() {
  const goThere = ({ nativeEvent, buttons }: React.PointerEvent) => {
    const { x, y, zoom } = get(minimapViewAtom);
    if (buttons) centerOn({ x: (nativeEvent.offsetX - x) / zoom, y: (nativeEvent.offsetY - y) / zoom });
  };
  return (
    <div className="minimap" style={MINIMAP}>
      <canvas
        ref={usePainting(minimapViewAtom, () => MINIMAP, false)}
        role="img"
        aria-label="Minimap"
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          goThere(event);
        }}
        onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && goThere(event)}
      />
      <VisiblePart />
    </div>
  );
}

/** An element of its own, so that panning does not paint the map again. */
function VisiblePart() {
  const { x, y, zoom } = useAtomValue(minimapViewAtom);
  const visible = useAtomValue(visibleRectAtom);
  return (
    <i
      style={{
        translate: `${x + visible.x * zoom}px ${y + visible.y * zoom}px`,
        width: visible.width * zoom,
        height: visible.height * zoom,
      }}
    />
  );
}
