/** Where the camera stands for each axis view. Straight above or below, a slight lean keeps y upright. */
export const AXIS_VIEWS = {
  Front: [0, -1, 0],
  Right: [1, 0, 0],
  Top: [0, -1e-5, 1],
  Back: [0, 1, 0],
  Left: [-1, 0, 0],
  Bottom: [0, -1e-5, -1],
} as const;
