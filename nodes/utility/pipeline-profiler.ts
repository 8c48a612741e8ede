import { defineNode } from "meshloom/sdk";

export default defineNode({
  id: "20212461-37c2-4de1-befe-ec3b759bac8b",
  name: "PipelineProfiler",
  category: "Utility",
  description: "Gives scripts its `records`: the latest exclusive seconds of each task of each node.",
  keywords: ["timing", "performance"],
  properties: {},
  outputs: {},
  readings: { records: (context) => context.profileRecords() },
  evaluate: () => ({}),
});
