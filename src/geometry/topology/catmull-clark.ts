import { checkSize } from "../../data/limits.ts";
import type { Mesh } from "../../data/mesh.ts";
import { adjacencyOf } from "../adjacency.ts";
import { droppingUnusedPoints, keepingPoints, type MeshPlan } from "../mesh-plan.ts";
import { polygonsOf } from "../polygons.ts";
import { selectionWeights, withSelection } from "../selection.ts";
import { chosen } from "./chosen.ts";
import { placeCenters, type SplitPoints, splitFaces } from "./split-faces.ts";

/** One round of subdivision. By old point: the share that it keeps of itself, and takes along each kind of edge. */
interface Round {
  readonly points: SplitPoints;
  readonly own: Float64Array;
  readonly inner: Float64Array;
  readonly border: Float64Array;
}

/**
 * `level` rounds of Catmull-Clark subdivision of the selected faces. The rim of the selection, open edges and
 * non-manifold edges are borders, which follow a B-spline of their own. Attributes are interpolated, not smoothed.
 * Faces inherit their selection; points and edges lose theirs. Unused points are dropped.
 */
export function planCatmullClark(input: Mesh, level: number): MeshPlan {
  let marked = level > 0 ? chosen(input, "face") : undefined;
  if (!marked) return keepingPoints(input);
  checkFinalSize(input, marked, level);
  let mesh = withSelection(input, { face: selectionWeights(input, "face") });
  const rounds: Round[] = [];
  while (marked) {
    const split = splitFaces(mesh, marked, "centermidpoints");
    mesh = split.mesh;
    rounds.push(weighRound(split.points));
    marked = rounds.length < level ? chosen(mesh, "face") : undefined;
  }
  return droppingUnusedPoints({ mesh, placePoints: (points) => rounds.reduce(smooth, points) });
}

function checkFinalSize(mesh: Mesh, marked: Uint8Array, level: number): void {
  const { face, edge, edgeCount } = adjacencyOf(polygonsOf(mesh));
  const isSplit = new Uint8Array(edgeCount);
  let corners = 0;
  let rimCorners = 0;
  for (let c = 0; c < face.length; c++) {
    corners += marked[face[c]];
    isSplit[edge[c]] |= marked[face[c]];
  }
  for (let c = 0; c < face.length; c++) if (!marked[face[c]]) rimCorners += isSplit[edge[c]];
  let faces = marked.reduce((sum, mark) => sum + mark, 0);
  let edges = isSplit.reduce((sum, mark) => sum + mark, 0);
  const size = { points: mesh.pointCount, faces: marked.length, corners: face.length };
  for (let round = 0; round < level && Number.isFinite(size.points); round++) {
    size.points += faces + edges;
    size.faces += corners - faces;
    size.corners += 3 * corners + rimCorners;
    [faces, edges, corners, rimCorners] = [corners, 2 * edges + corners, 4 * corners, 2 * rimCorners];
  }
  checkSize(size);
}

function weighRound(points: SplitPoints): Round {
  const { oldCount, ends, sides } = points;
  const own = new Float64Array(oldCount).fill(1);
  const inner = new Float64Array(oldCount);
  const border = new Float64Array(oldCount);
  // The edges at each point are first counted in the arrays that then take their weights.
  for (let i = 0; i < ends.length; i++) (sides[i] < 0 ? border : inner)[ends[i]]++;
  for (let point = 0; point < oldCount; point++) {
    const valence = inner[point];
    if (border[point] > 0) {
      own[point] = 0.75;
      inner[point] = 0;
      border[point] = 0.25 / border[point];
    } else if (valence > 0) {
      own[point] = (valence - 2) / valence;
      inner[point] = 1 / (valence * valence);
    }
  }
  return { points, own, inner, border };
}

/** Each face at a point lies beside two of its edges, so one pass over the edges gathers neighbours and centres. */
function smooth(p: Float64Array, { points, own, inner, border }: Round): Float64Array {
  const { oldCount, centered, ends, sides } = points;
  const result = placeCenters(points, p);
  for (let point = 0; point < oldCount; point++) {
    for (let i = 3 * point; i < 3 * point + 3; i++) result[i] = own[point] * p[i];
  }
  for (let i = 0, at = 3 * (oldCount + centered.length); i < ends.length; i += 2, at += 3) {
    const isBorder = sides[i] < 0;
    const weights = isBorder ? border : inner;
    const a = 3 * ends[i];
    const b = 3 * ends[i + 1];
    const left = 3 * sides[i];
    const right = 3 * sides[i + 1];
    const weightA = weights[ends[i]];
    const weightB = weights[ends[i + 1]];
    for (let k = 0; k < 3; k++) {
      const middle = 0.5 * (p[a + k] + p[b + k]);
      const centers = isBorder ? 0 : 0.5 * (result[left + k] + result[right + k]);
      result[at + k] = isBorder ? middle : 0.5 * (middle + centers);
      result[a + k] += weightA * (p[b + k] + centers);
      result[b + k] += weightB * (p[a + k] + centers);
    }
  }
  return result;
}
