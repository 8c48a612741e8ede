import { useAtomValue } from "jotai";
import { documentAtom, revisionAtom } from "../state/document.ts";
import { redo, undo } from "../state/editing.ts";

/** The undo steps. Choosing one goes back, or forward, to just after it. */
export function HistoryPanel() {
  useAtomValue(revisionAtom);
  const { done, undone } = useAtomValue(documentAtom).history;
  const steps = ["Opened", ...[...done, ...undone.toReversed()].map(({ label }) => label)].map((label, place) => ({
    label,
    place,
  }));
  const goTo = (place: number) => {
    const distance = place - done.length;
    for (let i = 0; i < Math.abs(distance); i++) (distance < 0 ? undo : redo)();
  };
  return (
    <ol className="history" aria-label="Undo history">
      {steps.toReversed().map(({ label, place }) => (
        <li key={place}>
          <button
            type="button"
            aria-current={place === done.length}
            data-undone={place > done.length}
            onClick={() => goTo(place)}
          >
            {label}
          </button>
        </li>
      ))}
    </ol>
  );
}
