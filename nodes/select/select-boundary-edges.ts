import { adjacencyOf, combineSelection, defineMeshModifier, noteSelection, polygonsOf } from "meshloom/sdk";

export default defineMeshModifier({
  id: "62c27674-9252-4f8b-ae3d-27a5ab7a426d",
  name: "SelectBoundaryEdges",
  category: "Select",
  description: "Adds the edges that have a face on one side only to the selection.",
  keywords: ["border", "naked edges", "unshared edges", "open", "holes", "rim"],
  actsOn: "edge",
  properties: {},
  modify(input, _, context) {
    const { edge, edgeUses } = adjacencyOf(polygonsOf(input));
    const isBoundary = (corner: number) => edgeUses[edge[corner]] === 1;
    return noteSelection(context, combineSelection(input, "edge", "add", isBoundary));
  },
});
