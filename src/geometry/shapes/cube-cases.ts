/** An edge of a cell: the corner it leaves (bits 1, 2 and 4 for x, y and z) and the axis it runs along. */
export type CellEdge = readonly [corner: number, axis: number];

const cases: CellEdge[][][] = [];

/**
 * The loops in which a surface cuts the edges of a cell, counter-clockwise seen from outside it. `inside` has a bit for
 * each corner within the surface. Each side of the cell is cut by its own four corners alone, so neighbours agree.
 */
export function loopsInCell(inside: number): CellEdge[][] {
  cases[inside] ??= traceLoops(inside);
  return cases[inside];
}

function traceLoops(inside: number): CellEdge[][] {
  const isInside = (corner: number) => (inside >> corner) & 1;
  const edgeBetween = (a: number, b: number) => 3 * (a & b) + Math.log2(a ^ b);
  const following = new Map<number, number>();
  for (const side of cellSides()) {
    const corner = (i: number) => side[i % 4];
    for (let before = 0; before < 4; before++) {
      if (isInside(corner(before)) || !isInside(corner(before + 1))) continue;
      let last = before + 1;
      while (isInside(corner(last + 1))) last++;
      following.set(edgeBetween(corner(before), corner(before + 1)), edgeBetween(corner(last), corner(last + 1)));
    }
  }
  const loops: CellEdge[][] = [];
  for (const start of following.keys()) {
    const loop: CellEdge[] = [];
    for (let edge = start, next = following.get(edge); next !== undefined; edge = next, next = following.get(edge)) {
      loop.push([Math.floor(edge / 3), edge % 3]);
      following.delete(edge);
    }
    loops.push(loop);
  }
  return loops;
}

/** The corners of the six sides, counter-clockwise seen from outside the cell. */
function cellSides(): number[][] {
  return [0, 1, 2].flatMap((axis) => {
    const [up, u, v] = [0, 1, 2].map((k) => 1 << ((axis + k) % 3));
    return [[0, v, u + v, u], [0, u, u + v, v].map((corner) => corner + up)];
  });
}
