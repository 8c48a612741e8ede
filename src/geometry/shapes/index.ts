export { gridFaces } from "./grid.ts";
