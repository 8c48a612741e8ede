import { type Bounds, boundsOf, rememberBounds } from "../data/bounds.ts";
import type { Mesh } from "../data/mesh.ts";
import { sealArray } from "../data/sealing.ts";
import { borrowArray } from "../data/spare-arrays.ts";
import { selectionWeights } from "../geometry/selection/selection.ts";
import { measureBlocks } from "../numeric/box.ts";
import type { FactoryInfo } from "./factory.ts";
import {
  CREATE_MESH,
  MESH_INPUT,
  MESH_OUTPUT,
  MESH_SELECTION,
  type SelectingValues,
  selectInput,
  structureKey,
  UPDATE_MESH,
} from "./mesh-nodes.ts";
import { defineNode, type NodeDefinition } from "./node-definition.ts";
import type { Properties, ValuesOf } from "./properties.ts";

export interface DeformerInput {
  /** The mesh before the change. */
  readonly mesh: Mesh;
  /** The box around all its points, selected or not. */
  readonly bounds: Bounds;
  /** The weight of each point, or undefined where the whole mesh is acted on. */
  readonly weights: Float64Array | undefined;
}

export interface DeformerDeclaration<P extends Properties> extends FactoryInfo {
  readonly properties: P;
  /** How selection weights act: as a share of the move (the default), as all or nothing, or not at all. */
  readonly weighting?: "soft" | "hard" | "none";
  /** Says that each point's move depends on that point alone. `deform` then gets them a block at a time, which is faster. */
  readonly pointwise?: boolean;
  /** Moves every point in place; those not selected are put back afterwards. It must not keep the arrays. */
  deform(points: Float64Array, values: ValuesOf<P>, input: DeformerInput): void;
}

/** A node that only moves points. Its output shares every other array with its input. */
export function defineDeformer<P extends Properties>(deformer: DeformerDeclaration<P>): NodeDefinition {
  const { weighting = "soft" } = deformer;
  return defineNode({
    ...deformer,
    properties: { ...MESH_INPUT, ...deformer.properties, ...MESH_SELECTION },
    outputs: MESH_OUTPUT,
    mainTask: UPDATE_MESH,
    keepsNoInput: true,
    evaluate(values, context) {
      const { input_mesh: mesh, mesh_selection } = values as SelectingValues;
      const { frame, weights, remark } = context.reuse(CREATE_MESH, [mesh_selection, ...structureKey(mesh)], {}, () => {
        const { input, remark } = selectInput(mesh, mesh_selection, "point");
        const frame = input.clone();
        // Kept between runs, so it must not hold on to this run's points.
        frame.points.create(0);
        return { frame, remark, weights: weighting === "none" ? undefined : selectionWeights(input, "point") };
      });
      context.note(remark);
      const before = mesh.points.read();
      const output_mesh = frame.clone();
      const points = output_mesh.points.create(borrowArray(before.length));
      const input = { mesh, bounds: boundsOf(before), weights };
      const deform = (part: Float64Array, start: number) => {
        deformer.deform(part, values as ValuesOf<P>, input);
        if (weights) blend(part, before.subarray(start), weights.subarray(start / 3), weighting === "hard");
      };
      if (deformer.pointwise) {
        const bounds = measureBlocks(before, (block, start) => {
          deform(block, start);
          points.set(block, start);
        });
        rememberBounds(sealArray(points), bounds);
      } else {
        points.set(before);
        deform(points, 0);
      }

      return { output_mesh };
    },
  });
}

function blend(points: Float64Array, before: Float64Array, weights: Float64Array, hard: boolean): void {
  for (let point = 0; point < points.length / 3; point++) {
    const weight = weights[point];
    if (weight === 1 || (hard && weight !== 0)) continue;
    for (let i = 3 * point; i < 3 * point + 3; i++) {
      points[i] = weight === 0 ? before[i] : before[i] + weight * (points[i] - before[i]);
    }
  }
}
