import { atom } from "jotai";
import type { ReactNode } from "react";
import { get, set } from "../state/atoms.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface PickerItem {
  readonly label: string;
  /** A second, quieter line. */
  readonly detail?: string;
  /** At the right: a category or a shortcut. */
  readonly tag?: string;
  readonly keywords?: readonly string[];
  run(): unknown;
}

export interface PickerRequest {
  readonly title: string;
  readonly items: readonly PickerItem[];
  /** Where on the screen; centred without it. */
  readonly at?: Point;
}

export const pickerAtom = atom<PickerRequest | undefined>(undefined);
/** The name of the open dialog plugin. */
export const dialogAtom = atom<string | undefined>(undefined);
export const hoverAtom = atom<{ readonly at: Point; readonly content: ReactNode } | undefined>(undefined);

/** Lets the user choose from a list by typing. */
export function openPicker(request: PickerRequest): void {
  hideHover();
  set(pickerAtom, request);
}

export function openDialog(name: string): void {
  set(dialogAtom, name);
}

const HOVER_DELAY_MS = 300;
let hoverTimer: ReturnType<typeof setTimeout> | undefined;

function showHover(
  { clientX, clientY, buttons }: { clientX: number; clientY: number; buttons: number },
  content: () => ReactNode,
) {
  hideHover();
  if (buttons === 0)
    hoverTimer = setTimeout(
      () => set(hoverAtom, { at: { x: clientX, y: clientY }, content: content() }),
      HOVER_DELAY_MS,
    );
}

export function hideHover(): void {
  clearTimeout(hoverTimer);
  set(hoverAtom, undefined);
}

/** The props that give an element a card on hover. */
export function hoverProps(content: () => ReactNode) {
  return { onMouseEnter: (event: React.MouseEvent) => showHover(event, content), onMouseLeave: hideHover };
}

/** Set by the dock: brings a panel plugin to the front, and opens it if need be. */
export const panelOpenerAtom = atom<{ open(name: string): void } | undefined>(undefined);

export function openPanel(name: string): void {
  get(panelOpenerAtom)?.open(name);
}

export const pointOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => ({
  x: clientX,
  y: clientY,
});
