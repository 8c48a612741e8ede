// k3d:plugin-class="application"
// k3d:plugin-type="ActionScript"
// k3d:plugin-name="Halve selected points"
// k3d:plugin-description="Moves the points picked in the viewport halfway to the origin."
// ngui:action=""

const doc = context.document;
const picked = k3d.ui().selection(doc);

if (picked?.kind !== "point" || picked.indices.length === 0) {
  k3d.ui().warning("No points are selected, so nothing was done. Pick some in the viewport first (key 1).");
} else {
  // The edit is a node after the picked one, and the whole action is one undo step.
  const source = picked.node;
  const scale = doc.newNode("ScalePoints");
  Object.assign(scale, { x: 0.5, y: 0.5, z: 0.5, mesh_selection: { kind: "point", indices: picked.indices } });
  doc.setDependency(scale.getProperty("input_mesh"), source.getProperty("output_mesh"));
  scale.canvasPosition = [source.canvasPosition[0] + 60, source.canvasPosition[1] + 220];
  doc.shownNode = scale;
  k3d
    .ui()
    .status(`Scaled ${picked.indices.length} ${picked.indices.length === 1 ? "point" : "points"} toward the origin.`);
}
