export {
  combineSelection,
  noteSelection,
  SELECTION_MODE,
  type SelectionMode,
  selectedKind,
} from "./combine-selection.ts";
export { facesConnectedToSelection } from "./connected-faces.ts";
export { growSelection } from "./grow-selection.ts";
