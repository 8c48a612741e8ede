import { atom } from "jotai";
import { type Profile, stepOfClock } from "../../pipeline/profile.ts";
import type { NodeReport, Reports } from "../../pipeline/report.ts";
import type { DrawItem } from "../../worker/protocol.ts";
import { batch, family, get } from "../state/atoms.ts";
import { currentStore } from "../state/document.ts";

/** The page and its worker share one clock resolution. */
export const CLOCK_STEP = stepOfClock(() => performance.now() / 1000);

export const reportsAtom = atom<Reports>(new Map());
export const reportAtom = family(() => atom<NodeReport | undefined>(undefined));
/** The last update, from the edit to its picture, on the page's clock. */
export const profileAtom = atom<Profile | undefined>(undefined);
/** What the viewport draws, each with all of its buffers. */
export const drawnAtom = atom<readonly DrawItem[]>([]);

/** What the worker is at, once that has taken long enough to notice. */
export const activityAtom = atom<
  { readonly node?: string; readonly label: string; readonly seconds: number } | undefined
>(undefined);
export const runningIdAtom = atom((read) => read(activityAtom)?.node);

/** Takes in what changed. With `isWhole`, all that is not named is gone. */
export function acceptResults(changed: Reports, items: readonly DrawItem[], isWhole: boolean): void {
  const store = currentStore();
  const before = get(reportsAtom);
  const reports = new Map([...(isWhole ? [] : before), ...changed].filter(([id]) => store.node(id)));
  const drawn = new Map(get(drawnAtom).map((item) => [item.node, item.buffers]));
  batch((write) => {
    for (const id of before.keys()) if (!reports.has(id)) write(reportAtom(id), undefined);
    for (const id of changed.keys()) write(reportAtom(id), reports.get(id));
    write(reportsAtom, reports);
    write(
      drawnAtom,
      items.map((item) => ({ ...item, buffers: { ...drawn.get(item.node), ...item.buffers } })),
    );
  });
}
