import { useAtomValue } from "jotai";
import { formatTime } from "./heat.ts";
import { differenceAtom } from "./measuring.ts";

export function Difference({ id }: { id: string }) {
  const compared = useAtomValue(differenceAtom(id));
  if (!compared) return null;
  const { difference, isNoise } = compared;
  const amount = `${difference < 0 ? "−" : "+"}${formatTime(Math.abs(difference))}`;
  return (
    <span
      className="difference"
      data-verdict={isNoise ? "noise" : difference < 0 ? "faster" : "slower"}
      title={`${amount} against the baseline`}
    >
      {isNoise ? "≈ noise" : amount}
    </span>
  );
}
