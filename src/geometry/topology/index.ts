export { planCatmullClark } from "./catmull-clark.ts";
export { planFlipFaces } from "./flip-faces.ts";
export { weldPoints } from "./weld-points.ts";
