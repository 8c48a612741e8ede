import type { Primitive } from "../../data/primitive.ts";
import { createCurves } from "../../data/primitive-types.ts";
import { IndexList } from "../../numeric/lists.ts";
import type { CurveElements } from "./elements.ts";

/** Two corners for each straight piece of the curves. */
export function segmentsOf({ first, counts, closed }: CurveElements): Uint32Array {
  const pairs = new IndexList();
  for (let curve = 0; curve < first.length; curve++) {
    const count = counts[curve];
    for (let i = 0; i < (closed[curve] ? count : count - 1); i++) {
      pairs.push(first[curve] + i);
      pairs.push(first[curve] + ((i + 1) % count));
    }
  }
  return pairs.toArray();
}

/** Curves from pairs of points. A pair that starts where the one before it ends continues its curve. */
export function chainSegments(pairs: Uint32Array): Primitive {
  const [counts, points] = [new IndexList(), new IndexList()];
  const closed: number[] = [];
  for (let i = 0; i < pairs.length; ) {
    const [start, first] = [pairs[i], points.length];
    let isClosed = false;
    points.push(start);
    do {
      isClosed = pairs[i + 1] === start && points.length - first >= 3;
      if (!isClosed) points.push(pairs[i + 1]);
      i += 2;
    } while (!isClosed && pairs[i] === pairs[i - 1]);
    counts.push(points.length - first);
    closed.push(isClosed ? 1 : 0);
  }
  return createCurves(counts.toArray(), points.toArray(), closed);
}

/** Adds the triangles of a strip, all wound like the first. Those that only stitch strips together are left out. */
export function unstrip(strip: ArrayLike<number>, triangles: IndexList): void {
  for (let i = 0; i + 2 < strip.length; i++) {
    const [a, b, c] = [strip[i], strip[i + 1 + (i & 1)], strip[i + 2 - (i & 1)]];
    if (a === b || b === c || a === c) continue;
    triangles.push(a);
    triangles.push(b);
    triangles.push(c);
  }
}
