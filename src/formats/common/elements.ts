import { widthOf } from "../../data/array-types.ts";
import type { Mesh } from "../../data/mesh.ts";
import type { Primitive } from "../../data/primitive.ts";
import { LINEAR_CURVE, POLYHEDRON, type Runs, runsOf, startsOf } from "../../data/primitive-types.ts";
import { Table } from "../../data/table.ts";
import { rowsOfCorners, storedAttribute } from "../../geometry/attributes/stored-attribute.ts";
import { faceNormals } from "../../geometry/face-normals.ts";
import { joinPrimitives } from "../../geometry/join-primitives.ts";
import { polygonsOf } from "../../geometry/polygons.ts";
import { blankArray, normalizeRow } from "../../geometry/row-map.ts";
import { pointNormals } from "../../geometry/smooth-normals.ts";

/** All faces, all curves or all particles of a mesh, as runs of points. Writers call a place in a run a corner. */
export interface Elements extends Runs {
  readonly mesh: Mesh;
  readonly type: "polyhedron" | "linear_curve" | "particle";
  /** A row for each face or curve, constant attributes included. */
  readonly attributes: Table;
}

export interface Curves extends Elements {
  readonly closed: Uint8Array;
}

/** An attribute as the corners see it, wherever it is stored: corner `c` has row `rows[c]` of `values`. */
export interface Channel {
  readonly values: Float64Array;
  readonly rows: Uint32Array;
  readonly width: number;
}

const CHANNEL_TYPES = { Cs: "color", N: "normal3", uv: "vector2" } as const;
export type ChannelName = keyof typeof CHANNEL_TYPES;

export function facesOf(mesh: Mesh): Elements {
  const { first, counts, points, faceAttributes, primitive } = polygonsOf(mesh);
  const hasConstants = primitive.attributes.lookup("constant");
  const attributes = hasConstants
    ? joinPrimitives([primitive], POLYHEDRON).attributes.writable("face")
    : faceAttributes;
  return { mesh, type: "polyhedron", first, counts, points, attributes };
}

export function curvesOf(mesh: Mesh): Curves {
  const parts = mesh.primitives.filter(({ type }) => type === "linear_curve");
  const joined = parts.length ? joinPrimitives(parts, LINEAR_CURVE) : undefined;
  const none = new Uint32Array();
  const runs = joined ? runsOf(joined, LINEAR_CURVE) : { first: none, counts: none, points: none };
  const closed = joined?.structure.lookup("curve")?.lookup("curve_closed", "bool") ?? new Uint8Array(runs.first.length);
  return { mesh, type: "linear_curve", ...runs, closed, attributes: joined?.attributes.lookup("curve") ?? new Table() };
}

export function particlesOf(mesh: Mesh): Elements {
  const lists = mesh.primitives.filter(({ type }) => type === "particle").map((part) => particleRuns(part).points);
  const points = new Uint32Array(lists.reduce((sum, list) => sum + list.length, 0));
  let offset = 0;
  for (const list of lists) {
    points.set(list, offset);
    offset += list.length;
  }
  return { mesh, type: "particle", ...singleRuns(points), attributes: new Table() };
}

/** The attribute that each primitive shows; blank for one that has none. Undefined where none has it. */
export function channelOf({ mesh, type, points }: Elements, name: ChannelName): Channel | undefined {
  const arrayType = CHANNEL_TYPES[name];
  const width = widthOf(arrayType);
  const layout = type === "polyhedron" ? POLYHEDRON : LINEAR_CURVE;
  const parts = mesh.primitives.filter((primitive) => primitive.type === type);
  const stored = parts.map((part) => storedAttribute(mesh, part, name, { type: arrayType }));
  const onPoints = mesh.point_attributes.lookup(name, arrayType);
  const own = stored.map((found) => (found?.on === "point" ? undefined : found?.array));
  if (!own.some(Boolean)) return onPoints && { values: onPoints, rows: points, width };

  const shared = own.every(Boolean) ? [] : (onPoints ?? blankArray(arrayType, 1));
  const values = new Float64Array(own.reduce((sum, array) => sum + (array?.length ?? 0), shared.length));
  values.set(shared);
  const rows = new Uint32Array(points.length);
  let [corner, base] = [0, shared.length / width];
  parts.forEach((part, i) => {
    const runs = type === "particle" ? particleRuns(part) : runsOf(part, layout);
    const local = rowsOfCorners(runs, stored[i]?.on ?? "constant");
    const offset = own[i] ? base : 0;
    for (let c = 0; c < local.length; c++) rows[corner++] = offset + local[c];
    values.set(own[i] ?? [], base * width);
    base += (own[i]?.length ?? 0) / width;
  });
  return { values, rows, width };
}

/** The `N` channel at unit length. A zero normal gives way to that of its face, or else to +Z. */
export function normalsOf(elements: Elements): Channel | undefined {
  const channel = channelOf(elements, "N");
  if (!channel) return undefined;
  const { first, counts, mesh, type } = elements;
  const values = channel.values.slice();
  let ofFaces: Float64Array | undefined;
  for (let row = 0; 3 * row < values.length; row++) normalizeRow(values, row);
  for (let f = 0; f < first.length; f++) {
    for (let c = first[f], end = c + counts[f]; c < end; c++) {
      if (type !== "polyhedron" || isUnit(values, channel.rows[c])) continue;
      ofFaces ??= faceNormals(elements, mesh.points.read());
      values.set(ofFaces.subarray(3 * f, 3 * f + 3), 3 * channel.rows[c]);
    }
  }
  for (let row = 0; 3 * row < values.length; row++) if (!isUnit(values, row)) values.set([0, 0, 1], 3 * row);
  return { ...channel, values };
}

/** A channel with a row for each point: the mean over its corners. `isExact` where those never disagree. */
export function onPoints(
  groups: Elements[],
  name: ChannelName,
): { values: Float64Array; isExact: boolean } | undefined {
  const { mesh } = groups[0];
  const type = CHANNEL_TYPES[name];
  const stored = mesh.point_attributes.lookup(name, type);
  const channels = groups.map((group) => channelOf(group, name));
  if (channels.every((channel) => channel?.values === stored)) return stored && { values: stored, isExact: true };
  const values = stored?.slice() ?? blankArray(type, mesh.pointCount);
  const seen = new Uint32Array(mesh.pointCount);
  let isExact = true;
  channels.forEach((channel, i) => {
    if (!channel) return;
    const { points } = groups[i];
    const { width, rows } = channel;
    for (let c = 0; c < points.length; c++) {
      const count = ++seen[points[c]];
      for (let k = 0, at = width * points[c]; k < width; k++, at++) {
        const value = channel.values[width * rows[c] + k];
        if (count > 1 && value !== values[at]) isExact = false;
        values[at] = count === 1 ? value : values[at] + (value - values[at]) / count;
      }
    }
  });
  return { values, isExact };
}

/** Unit normals with a row for each point, for formats that have no others. Undefined where corners disagree. */
export function pointNormalsOf(groups: Elements[]): Float64Array | undefined {
  const stored = onPoints(groups, "N");
  if (!stored?.isExact) return undefined;
  const values = stored.values.slice();
  let smooth: Float64Array | undefined;
  for (let row = 0; 3 * row < values.length; row++) {
    normalizeRow(values, row);
    if (isUnit(values, row)) continue;
    smooth ??= pointNormals(polygonsOf(groups[0].mesh), groups[0].mesh.points.read());
    values.set(isUnit(smooth, row) ? smooth.subarray(3 * row, 3 * row + 3) : [0, 0, 1], 3 * row);
  }
  return values;
}

export function clampColor(value: number): number {
  return Math.min(1, Math.max(0, value));
}

function isUnit(normals: Float64Array, row: number): boolean {
  const i = 3 * row;
  return Math.abs(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2 - 1) < 1e-6;
}

function particleRuns({ structure }: Primitive): Runs {
  return singleRuns(structure.lookup("vertex")?.lookup("points", "point_index") ?? new Uint32Array());
}

function singleRuns(points: Uint32Array): Runs {
  const counts = new Uint32Array(points.length).fill(1);
  return { first: startsOf(counts), counts, points };
}
