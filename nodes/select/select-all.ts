import { choice, defineMeshModifier } from "meshloom/sdk";

export default defineMeshModifier({
  id: "58849dd7-3532-4a1d-9d49-3c3804dcadaf",
  name: "SelectAll",
  category: "Select",
  description: "Selects every point, edge or face.",
  keywords: ["everything", "whole", "group"],
  properties: {
    element: choice("point", ["point", "edge", "face"], { description: "What to select." }),
  },
  select: (_, { element }) => ({ kind: element, weightOf: () => true }),
});
