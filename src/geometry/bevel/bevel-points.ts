import { checkSize } from "../../data/limits.ts";
import type { Mesh } from "../../data/mesh.ts";
import { indicesOf } from "../../numeric/arrays.ts";
import { type Adjacency, adjacencyOf } from "../adjacency.ts";
import { FaceEditor } from "../face-editor.ts";
import { fansOf } from "../fans.ts";
import { polygonsOf } from "../polygons.ts";
import { dropUnusedPoints } from "../renumber-points.ts";
import { between, type Origin } from "../row-map.ts";
import { extendWeights, markSelected } from "../selection/marks.ts";
import { hasSelection, storedSelection, withSelection } from "../selection/selection.ts";
import * as vec3 from "../vector.ts";

export interface BevelPointsOptions {
  /** A cut lies this share of its edge's length, plus `distance`, from the point. */
  readonly fraction: number;
  readonly distance: number;
  /** Whether each cut is filled with a face. */
  readonly cap: boolean;
}

/** A point of the new mesh as one old face sees it. */
interface CutCorner {
  readonly point: number;
  readonly corner: Origin;
}

/** Cuts the selected points off their faces. New points, edges and caps are selected; unused points are dropped. */
export function bevelPoints(input: Mesh, options: BevelPointsOptions): Mesh {
  const marked = markSelected(input, "point");
  if (!marked) return input;
  const faces = polygonsOf(input);
  const links = adjacencyOf(faces);
  const { face, next, previous, opposite, edgeCorner } = links;
  const isCut = faces.points.map((point) => marked[point]);
  const cuts = indicesOf(isCut);
  checkSize({
    points: edgeCorner.reduce((sum, c) => sum + isCut[c] + isCut[next[c]], input.pointCount),
    corners: isCut.length + (options.cap ? 2 : 1) * cuts.length,
  });

  const editor = new FaceEditor(input);
  const spotOn = edgeCutter(editor, links, options);
  const addFace = (spots: CutCorner[], origin: number) => {
    const [points, corners] = [spots.map(({ point }) => point), spots.map(({ corner }) => corner)];
    editor.addFace(points, origin, corners);
  };
  const edgeWeights: number[] = [];
  for (let f = 0; f < faces.first.length; f++) {
    const spots: CutCorner[] = [];
    for (const c of editor.cornersOf(f)) {
      if (isCut[c]) {
        spots.push(spotOn(c, previous[c]), spotOn(c, next[c]));
        edgeWeights.push(1);
      } else spots.push({ point: faces.points[c], corner: c });
      edgeWeights.push(faces.edgeSelection?.[c] ?? 0);
    }
    addFace(spots, f);
  }
  for (const fan of options.cap ? fansToCap(links, isCut) : []) {
    const spots = fan.map((c) => spotOn(c, next[c]));
    const last = fan[fan.length - 1];
    if (opposite[previous[last]] < 0) spots.push(spotOn(last, previous[last]));
    if (spots.length > 2) addFace(spots, face[last]);
  }

  if (!hasSelection(input)) return dropUnusedPoints(editor.build());
  const selected = withSelection(editor.build(), {
    point: extendWeights(input.point_selection.read(), input.pointCount, editor.pointCount, 1),
    edge: extendWeights(Float64Array.from(edgeWeights), edgeWeights.length, editor.cornerCount, 1),
    face: extendWeights(storedSelection(input).face, faces.first.length, editor.faceCount, 1),
  });
  return dropUnusedPoints(selected);
}

/** A function that gives the cut on the way from a corner to one beside it. All faces on an edge share its points. */
function edgeCutter(editor: FaceEditor, { next, edge, edgeCount }: Adjacency, options: BevelPointsOptions) {
  const { points } = editor.faces;
  const p = editor.source.points.read();
  const known = new Int32Array(2 * edgeCount).fill(-1);
  const shares = new Float64Array(2 * edgeCount);
  return (from: number, to: number): CutCorner => {
    const end = 2 * edge[next[from] === to ? from : to] + (points[from] < points[to] ? 0 : 1);
    if (known[end] < 0) {
      const [a, b] = [vec3.at(p, points[from]), vec3.at(p, points[to])];
      const length = vec3.length(vec3.subtract(b, a));
      const t = options.fraction + (length > 0 ? options.distance / length : 0);
      // A cut may lie beyond its edge, but attributes are not extrapolated.
      shares[end] = Math.min(1, Math.max(0, t));
      const position = shares[end] === t ? undefined : vec3.lerp(a, b, t);
      known[end] = editor.addPoint(between(points[from], points[to], shares[end]), position);
    }
    return { point: known[end], corner: between(from, to, shares[end]) };
  };
}

/** The corners round each cut point: open fans first, each kind by its first corner, which in a closed fan is its lowest. */
function fansToCap(links: Adjacency, isCut: Uint32Array): number[][] {
  const open: number[][] = [];
  const closed: number[][] = [];
  for (const { corners, isClosed } of fansOf(links, (c) => isCut[c] !== 0)) {
    if (isClosed) closed.push(corners.slice(-1).concat(corners.slice(0, -1)));
    else open.push(corners);
  }
  return open.sort((a, b) => a[0] - b[0]).concat(closed);
}
