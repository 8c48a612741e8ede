import { expect, test } from "vitest";
import { Progress } from "../../src/cli/progress.ts";
import { createTestEngine } from "../support/engine.ts";
import { chain } from "../support/nodes.ts";

test.each([
  [
    true,
    [
      expect.stringMatching(/frame 7 {2}running "PolyCube"$/),
      expect.stringMatching(/running "TwistPoints"$/),
      "\r\x1b[K",
    ],
  ],
  [false, []],
])("on a terminal (%s), progress names the frame and each node, and is wiped at the end", async (isTTY, expected) => {
  const { doc, session } = await createTestEngine();
  const written = [];
  const progress = new Progress({ isTTY, columns: 80, write: (text) => written.push(text) });
  progress.follow(session);
  progress.stage = "frame 7";
  expect(chain(doc, "PolyCube", "TwistPoints")[1].output_mesh.pointCount).toBe(8);
  progress.clear();
  expect(written.slice(-3)).toEqual(expected);
});
