import type { LucideIcon } from "lucide-react";
import { IconButton } from "../ui/IconButton.tsx";
import type { Command } from "./command.ts";
import { formatKeys, runCommand } from "./command.ts";

export function CommandButton({
  command,
  icon,
  label = command.label,
}: {
  command: Command;
  icon: LucideIcon;
  label?: string;
}) {
  const { keys, isChecked } = command;
  return (
    <IconButton
      icon={icon}
      label={label}
      keys={formatKeys(keys?.[0])}
      pressed={isChecked?.()}
      onClick={() => runCommand(command)}
    />
  );
}
