import { defineNode, string } from "meshloom/sdk";

export default defineNode({
  id: "ba854637-c967-4611-a808-19dd449311da",
  name: "StringValue",
  category: "Value",
  description: "Holds a piece of text, to set in one place and wire to many.",
  keywords: ["constant", "parameter", "text", "panel"],
  properties: { value: string("", { description: "The text to hold." }) },
  outputs: { output: string("", { description: "The same text." }) },
  evaluate: ({ value }) => ({ output: value }),
});
