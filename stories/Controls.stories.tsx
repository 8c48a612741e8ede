import { InspectorPanel } from "../src/editor/inspector/InspectorPanel.tsx";
import { scene } from "./scene.tsx";

export default { title: "Controls" };

const of = (type: string, values = {}) =>
  scene(
    [[type, values]],
    <div style={{ width: 440 }}>
      <InspectorPanel />
    </div>,
  );

export const Numbers = of("PolyCube", { width: 2.5 });
export const AngleAndChoice = of("TwistPoints", { angle: 1 });
export const Checkboxes = of("CenterPoints", { center_z: false });
export const Vector = of("VectorValue", { value: [1, 0.5, -2] });
export const Color = of("ColorValue", { value: [0.2, 0.6, 0.9] });
export const Matrix = of("FrozenMatrix");
export const TextLine = of("StringValue", { value: "Some words" });
export const Expression = of("DoubleExpression", { expression: "2 * radius" });
export const ChosenFile = of("OBJMeshReader");
export const PickedElements = of("ExtrudeFaces", { mesh_selection: { kind: "face", indices: [0, 2] } });
