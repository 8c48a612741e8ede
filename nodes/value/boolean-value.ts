import { boolean, defineNode } from "meshloom/sdk";

export default defineNode({
  id: "3023ea0b-79e3-4e82-8c2a-44dc5deab85d",
  name: "BooleanValue",
  category: "Value",
  description: "Holds true or false, to set in one place and wire to many.",
  keywords: ["constant", "parameter", "toggle", "checkbox", "flag"],
  properties: { value: boolean(false, { description: "The truth value to hold." }) },
  outputs: { output: boolean(false, { description: "The same truth value." }) },
  evaluate: ({ value }) => ({ output: value }),
});
