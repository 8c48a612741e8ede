import { angle, defineNode, vector } from "meshloom/sdk";

export default defineNode({
  id: "54333aeb-ee04-4ff6-8ca6-ed8e4b840754",
  name: "Camera",
  category: "Scene",
  description: "The view that render engines get, in place of the viewport's.",
  keywords: ["view", "render"],
  metadata: { "meshloom:camera": "" },
  properties: {
    position: vector([15, -22, 13], { description: "Where the camera stands." }),
    target: vector([0, 0, 0], { description: "The point that it looks at, with z up." }),
    field_of_view: angle(0.6, { min: 0.001, max: 3.1, description: "From the bottom of the picture to its top." }),
  },
  outputs: {},
  evaluate: () => ({}),
});
