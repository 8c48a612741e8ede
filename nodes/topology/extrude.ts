import { definePreset } from "meshloom/sdk";

export default definePreset({
  id: "6ac764eb-d5cd-45f1-aa77-dc2160652ec2",
  name: "Extrude",
  category: "Topology",
  description: "Lifts the selected faces straight out: an ExtrudeFaces with own_normals on.",
  keywords: ["polyextrude", "extrude region"],
  type: "ExtrudeFaces",
  values: { own_normals: true },
});
