import { defineNode, number } from "meshloom/sdk";

export default defineNode({
  id: "297eb6f8-9fc7-4a74-8d2b-c259d0ba4fcc",
  name: "TimeSource",
  category: "Scene",
  description: "The document's clock, which the timeline plays. Wire `time` to animate.",
  keywords: ["animation", "frame", "scene time"],
  metadata: { "meshloom:clock": "" },
  properties: {
    start_time: number(0, { description: "Where the timeline starts, in seconds." }),
    end_time: number(4, { description: "Where the timeline ends, in seconds." }),
    frame_rate: number(30, { min: 0.001, description: "Frames a second." }),
    time: number(0, { exposed: true, description: "The current time, in seconds." }),
  },
  outputs: {},
  evaluate: () => ({}),
});
