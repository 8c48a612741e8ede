import type { Viewport } from "@xyflow/react";
import { boxByIdAtom, boxesAtom, endsOf, overlaps, wiresAtom } from "../graph/graph-model.ts";
import { heatAtom } from "../profiler/heat.ts";
import { get } from "../state/atoms.ts";
import { selectionAtom } from "../state/selection.ts";
import { token } from "../state/theme.ts";
import type { Size } from "../ui/use-size.ts";

const MOST_LABELS = 8;
const HEAT_LEVELS = [0, 1, 2, 3, 4, 5];

/** Draws the graph as heat-coloured boxes, for the minimap and for the canvas when it is zoomed far out. */
export function paintGraph(canvas: HTMLCanvasElement, size: Size, { x, y, zoom }: Viewport, isDetailed: boolean) {
  const [width, height] = [size.width, size.height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  if (!context) return;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, size.width, size.height);
  const visible = { x: -x / zoom, y: -y / zoom, width: size.width / zoom, height: size.height / zoom };
  const boxes = get(boxesAtom).filter((box) => overlaps(box, visible) && box.layout?.look !== "frame");
  const heat = get(heatAtom);

  if (isDetailed) {
    const byId = get(boxByIdAtom);
    context.fillStyle = context.strokeStyle = token("line-strong");
    context.beginPath();
    for (const wire of get(wiresAtom)) {
      const ends = endsOf(wire, byId);
      if (!ends) continue;
      context.moveTo(x + ends[0] * zoom, y + ends[1] * zoom);
      context.lineTo(x + ends[2] * zoom, y + ends[3] * zoom);
    }
    context.stroke();
  }
  // The hottest go on top, and are never too small to see.
  for (const level of HEAT_LEVELS) {
    context.fillStyle = token(level ? `heat-${level}` : "line-strong");
    const least = level >= 4 ? 5 : 1.5;
    for (const box of boxes) {
      if ((heat.get(box.id)?.level ?? 0) !== level) continue;
      context.fillRect(
        x + box.x * zoom,
        y + box.y * zoom,
        Math.max(least, box.width * zoom),
        Math.max(least, box.height * zoom),
      );
    }
  }
  const selected = new Set(get(selectionAtom));
  context.strokeStyle = token("accent");
  for (const box of boxes)
    if (selected.has(box.id))
      context.strokeRect(x + box.x * zoom, y + box.y * zoom, box.width * zoom, box.height * zoom);
  if (!isDetailed) return;

  const hot = boxes.flatMap((box) => {
    const found = heat.get(box.id);
    return found?.level ? [{ box, ...found }] : [];
  });
  const taken: (typeof visible)[] = [];
  context.font = `600 12px ${token("font")}`;
  context.textBaseline = "middle";
  for (const { box, level, label } of hot.sort((a, b) => b.value - a.value).slice(0, 20 * MOST_LABELS)) {
    const text = `${label}  ${box.layout?.node.name.slice(0, 24)}`;
    const tag = {
      x: x + box.x * zoom,
      y: y + box.y * zoom - 22,
      width: context.measureText(text).width + 12,
      height: 20,
    };
    if (taken.length >= MOST_LABELS || taken.some((other) => overlaps(other, tag))) continue;
    taken.push(tag);
    context.fillStyle = token(`heat-${level}`);
    context.fillRect(tag.x, tag.y, tag.width, tag.height);
    context.fillStyle = token(`heat-${level}-text`);
    context.fillText(text, tag.x + 6, tag.y + 10);
  }
}
