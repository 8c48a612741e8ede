import { atom, useAtomValue } from "jotai";
import { useEffect, useRef } from "react";
import { heatAtom } from "../profiler/heat.ts";
import { get } from "../state/atoms.ts";
import { selectionAtom } from "../state/selection.ts";
import { themeAtom, token } from "../state/theme.ts";
import { canvasSizeAtom, centerOn, viewAtom, visibleRectAtom } from "./camera.ts";
import { boxesAtom, contains, unionOf } from "./graph-model.ts";
import { paintGraph } from "./paint-graph.ts";

const MINIMAP = { width: 150, height: 96 };

/** Changes with all that the painted graph depends on. */
const pictureAtom = atom((read) => [
  read(boxesAtom),
  read(heatAtom),
  read(selectionAtom),
  read(themeAtom),
  read(visibleRectAtom),
]);
const extentAtom = atom((read) => unionOf(read(boxesAtom)));
export const isAllInViewAtom = atom(
  (read) => read(boxesAtom).length === 0 || contains(read(visibleRectAtom), read(extentAtom)),
);

function usePainting(paint: (canvas: HTMLCanvasElement) => void) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useAtomValue(pictureAtom);
  useEffect(() => {
    const frame = requestAnimationFrame(() => canvas.current && paint(canvas.current));
    return () => cancelAnimationFrame(frame);
  });
  return canvas;
}

export function Overview() {
  const canvas = usePainting((element) => paintGraph(element, get(canvasSizeAtom), get(viewAtom), true));
  return <canvas ref={canvas} className="overview" role="img" aria-label="The graph, zoomed far out" />;
}

function minimapView() {
  const { x, y, width, height } = get(extentAtom);
  const zoom = 0.88 * Math.min(MINIMAP.width / width, MINIMAP.height / height);
  return { x: MINIMAP.width / 2 - (x + width / 2) * zoom, y: MINIMAP.height / 2 - (y + height / 2) * zoom, zoom };
}

export function Minimap() {
  const canvas = usePainting((element) => {
    const { x, y, zoom } = minimapView();
    const context = paintGraph(element, MINIMAP, { x, y, zoom }, false);
    const visible = get(visibleRectAtom);
    if (context) context.strokeStyle = token("text-quiet");
    context?.strokeRect(x + visible.x * zoom, y + visible.y * zoom, visible.width * zoom, visible.height * zoom);
  });
  const goThere = ({ nativeEvent, buttons }: React.PointerEvent) => {
    const { x, y, zoom } = minimapView();
    if (buttons) centerOn({ x: (nativeEvent.offsetX - x) / zoom, y: (nativeEvent.offsetY - y) / zoom });
  };
  return (
    <canvas
      ref={canvas}
      className="minimap"
      style={MINIMAP}
      role="img"
      aria-label="Minimap"
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        goThere(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && goThere(event)}
    />
  );
}
