import type { JSX } from "preact";
import type { Command, Commands } from "./commands";
import { Icon } from "./parts";
import { Choice, Switch, TextField } from "./pickers";
import type { Setup } from "./setup";

const SPEEDS: [string, string][] = [
  ...[1, 3, 10, 100, 1000].map((rate): [string, string] => [String(rate), `${rate}/s`]),
  ["", "full"],
];

/** A disabled button would lose the keyboard's focus, so it is only marked as such. */
export function CommandButton({
  command,
  look,
}: {
  command: Command;
  look: "icon" | "action" | "primary";
}): JSX.Element {
  return (
    <button
      class={look}
      title={`${command.title} (${command.key})`}
      aria-label={command.title}
      aria-keyshortcuts={command.key}
      aria-disabled={!command.enabled}
      onClick={() => command.enabled && command.run()}
    >
      <Icon name={command.icon} />
      {look !== "icon" && command.title}
    </button>
  );
}

interface Props {
  commands: Commands;
  canApply: boolean;
  setup: Setup;
  onChange: (change: Partial<Setup>) => void;
}

export function Toolbar({ commands, canApply, setup, onChange }: Props): JSX.Element {
  return (
    <div class="bar" role="group" aria-label="Controls">
      <div class="buttons">
        <CommandButton command={commands.play} look="primary" />
        {[commands.reset, commands.back, commands.step, commands.stop, commands.restart, commands.save].map(
          (command) => (
            <CommandButton key={command.key} command={command} look="icon" />
          ),
        )}
      </div>
      <Choice
        label="Speed"
        value={String(setup.stepsPerSecond ?? "")}
        choices={SPEEDS}
        onChange={(rate) => onChange({ stepsPerSecond: rate ? Number(rate) : null })}
      />
      {canApply && <CommandButton command={commands.apply} look="action" />}
    </div>
  );
}

export function Breakpoints({ setup, onChange }: Pick<Props, "setup" | "onChange">): JSX.Element {
  return (
    <div class="bar breakpoints">
      <Switch
        label="Break on conflict"
        value={setup.breakOnConflict}
        onChange={(breakOnConflict) => onChange({ breakOnConflict })}
      />
      <TextField
        label="or variable"
        value={setup.breakOnVariable}
        onChange={(breakOnVariable) => onChange({ breakOnVariable })}
      />
    </div>
  );
}
