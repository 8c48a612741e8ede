import { changeInBlocks, endOf, loops, memory } from "./blocks.ts";
import { cos, sin } from "./trigonometry.ts";

// Each moves xyz-interleaved points in place, to just where a plain loop would. Axes are 0, 1 and 2.

const { operands, sinesAndCosines } = memory;
const OFF_DIAGONAL = [1, 2, 4, 6, 8, 9];

/** By the upper three rows of a matrix. */
export function transformAffinely(points: Float64Array, matrix: readonly number[]): void {
  const isDiagonal = OFF_DIAGONAL.every((i) => matrix[i] === 0);
  if (isDiagonal) {
    for (let i = 0; i < 6; i++) {
      operands[i] = matrix[5 * (i % 3)];
      operands[i + 6] = matrix[4 * (i % 3) + 3];
    }
  } else for (let i = 0; i < 16; i++) operands[i] = matrix[4 * (i & 3) + (i >> 2)];
  const loop = isDiagonal ? loops.scaleAndShift : loops.transform;
  changeInBlocks(points, (block) => loop(block.byteOffset, endOf(block)));
}

export interface Wave {
  /** The direction in which points move. */
  readonly axis: number;
  readonly along: number;
  readonly amplitude: number;
  /** Radians for each unit along the wave's way. */
  readonly rate: number;
  readonly phase: number;
}

/** Adds `amplitude` times the sine of `phase + rate` × the coordinate `along`. */
export function wavePoints(points: Float64Array, { axis, along, amplitude, rate, phase }: Wave): void {
  changeInBlocks(points, (block) => {
    findSines(block, along, rate, phase, false);
    loops.addSines(block.byteOffset + 8 * axis, endOf(block), amplitude, sinesAndCosines.byteOffset);
  });
}

/** Turns each point about an axis, by `rate` radians for each unit along it. */
export function twistPoints(points: Float64Array, axis: number, rate: number): void {
  const [u, v] = [8 * ((axis + 1) % 3), 8 * ((axis + 2) % 3)];
  changeInBlocks(points, (block) => {
    findSines(block, axis, rate, 0, true);
    loops.turn(block.byteOffset + u, endOf(block), block.byteOffset + v, sinesAndCosines.byteOffset);
  });
}

function findSines(block: Float64Array, axis: number, rate: number, phase: number, withCosines: boolean): void {
  const at = block.byteOffset + 8 * axis;
  const areTooLarge = loops.sines(at, endOf(block), rate, phase, sinesAndCosines.byteOffset, Number(withCosines));
  for (let point = 0; areTooLarge && 3 * point < block.length; point++) {
    const angle = phase + rate * block[3 * point + axis];
    const place = 2 * point - (point % 2);
    sinesAndCosines[place] = sin(angle);
    sinesAndCosines[place + 2] = cos(angle);
  }
}
