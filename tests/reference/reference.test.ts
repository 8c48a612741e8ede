import { expect, test } from "vitest";
import { nodeWith } from "../support/nodes.ts";
import recorded from "./cases.json";
import { compare } from "./compare.mjs";

test.each(recorded.cases)("$name matches what K-3D computed", (testCase) => {
  const { type, values, output, input, point_selection, face_selection } = testCase;
  const meshes = input ? { input_mesh: { ...recorded.inputs[input], point_selection, face_selection } } : {};
  const value = nodeWith(type, values, meshes)[output];
  expect(compare(testCase, value.toPlain?.() ?? value)).toBeUndefined();
});
