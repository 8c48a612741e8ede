import { checkSize } from "../../data/limits.ts";
import type { Mesh } from "../../data/mesh.ts";
import { axisTolerance, isFullTurn, lathe } from "../shapes/lathe.ts";
import { CurveEditor } from "./curve-editor.ts";
import type { Polyline } from "./polylines.ts";

export interface RevolveOptions {
  /** 0, 1 or 2 for x, y or z, through the origin. */
  readonly axis: number;
  readonly angle: number;
  readonly segments: number;
  /** Closes the ends of open curves, and the two cuts of a part turn. */
  readonly caps: boolean;
}

/**
 * The mesh with the surface that each selected curve traces about an axis, facing outward whichever way the curve runs.
 * Points on the axis are shared, so a full turn of a closed curve, or of one that ends on the axis, is closed.
 */
export function revolveCurves(mesh: Mesh, { axis, angle, segments, caps }: RevolveOptions): Mesh {
  const editor = new CurveEditor(mesh);
  checkSize({ points: editor.curves.reduce((sum, { points }) => sum + (points.length + 2) * (segments + 1), 0) });
  for (const curve of editor.curves) {
    const { profile, sources } = profileOf(mesh.points.read(), curve, axis, caps);
    const flip = enclosedVolume(profile, curve.closed) < 0;
    const { points, starts, faces, isReversed } = lathe(profile, {
      columns: segments,
      angle,
      closed: curve.closed,
      flip,
    });
    const sourceOfPoint = new Uint32Array(points.length / 3);
    for (const [j, source] of sources.entries()) sourceOfPoint.fill(source, starts[j], starts[j + 1]);
    const add = editor.startSurface(curve, rotateAxes(points, 2 - axis), sourceOfPoint);
    add(faces.counts, faces.points);
    if (!caps || isFullTurn(angle) || sources.length < 3 || faces.counts.length === 0) continue;
    const [first, last] = [starts.slice(0, -1), starts.slice(1).map((next) => next - 1)];
    (isReversed ? first : last).reverse();
    for (const cut of [first, last]) add([cut.length], cut);
  }
  return editor.build();
}

/** The curve with its axis as z, and the place in the curve of each point. `toAxis` leads open ends in to the axis. */
function profileOf(p: Float64Array, { points, closed }: Polyline, axis: number, toAxis: boolean) {
  const rows = points.map((point) => [1, 2, 3].map((k) => p[3 * point + ((axis + k) % 3)]));
  const sources = [...points.keys()];
  const radii = rows.map(([x, y]) => Math.hypot(x, y));
  const onAxis = axisTolerance(radii);
  const last = rows.length - 1;
  if (toAxis && !closed && radii[last] > onAxis) {
    rows.push([0, 0, rows[last][2]]);
    sources.push(last);
  }
  if (toAxis && !closed && radii[0] > onAxis) {
    rows.unshift([0, 0, rows[0][2]]);
    sources.unshift(0);
  }
  return { profile: Float64Array.from(rows.flat()), sources };
}

/** In proportion to the volume between the surface and the axis: positive where the outer side of the profile rises. */
function enclosedVolume(profile: Float64Array, closed: boolean): number {
  let volume = 0;
  for (let a = 0; a < profile.length - (closed ? 0 : 3); a += 3) {
    const b = (a + 3) % profile.length;
    const [from, to] = [Math.hypot(profile[a], profile[a + 1]), Math.hypot(profile[b], profile[b + 1])];
    volume += (from * from + from * to + to * to) * (profile[b + 2] - profile[a + 2]);
  }
  return volume;
}

/** Gives each coordinate the value of the one `by` places after it. */
function rotateAxes(points: Float64Array, by: number): Float64Array {
  return by === 0 ? points : points.map((_, i) => points[i - (i % 3) + ((i + by) % 3)]);
}
