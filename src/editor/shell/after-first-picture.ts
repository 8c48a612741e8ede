import { type FunctionComponent, lazy } from "react";
import { isUpdatingAtom } from "../engine/updates.ts";
import { sub } from "../state/atoms.ts";

const settled = new Promise<unknown>((resolve) => {
  sub(isUpdatingAtom, () => requestAnimationFrame(() => setTimeout(resolve)));
  for (const type of ["pointermove", "pointerdown", "keydown"])
    window.addEventListener(type, resolve, { once: true, capture: true });
});

/** A component whose code is fetched once the first picture is there, or the user acts, so that it delays neither. */
export function afterFirstPicture<P extends object>(load: () => Promise<FunctionComponent<P>>): FunctionComponent<P> {
  return lazy(async () => ({ default: await settled.then(load) }));
}
