import { expect } from "vitest";
import { meshOf } from "../../support/nodes.ts";

/** Where a deformer puts these loose points. */
export const moved = (type, values, points, point_selection = undefined) =>
  meshOf(type, values, { points, point_selection }).toPlain().points;

/** Matches these points to 12 places. */
export const near = (points) => points.map((point) => point.map((value) => expect.closeTo(value, 12)));
