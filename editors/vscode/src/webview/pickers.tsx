// The engine and its options. A change starts a new trace.
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Engine, EngineOption } from "../protocol";
import { Icon } from "./parts";
import type { Setup } from "./setup";

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
}

export function Choice(
  props: FieldProps<string> & { choices: [value: string, title: string][] },
): JSX.Element {
  return (
    <label>
      <span>{props.label}</span>
      <select
        aria-label={props.label}
        value={props.value}
        onChange={(event) => props.onChange(event.currentTarget.value)}
      >
        {props.choices.map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Switch({ label, value, onChange }: FieldProps<boolean>): JSX.Element {
  return (
    <label>
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      <span>{label}</span>
    </label>
  );
}

/** Takes effect on Enter or on leaving. The draft survives the redraws of a running trace. */
export function TextField({ label, value, onChange }: FieldProps<string>): JSX.Element {
  const [draft, setDraft] = useState(value);
  return (
    <label>
      <span>{label}</span>
      <input
        type="text"
        spellcheck={false}
        value={draft}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => onChange(event.currentTarget.value.trim())}
      />
    </label>
  );
}

function OptionField({ option, ...field }: FieldProps<string> & { option: EngineOption }): JSX.Element {
  if (option.choices.length === 0) return <TextField {...field} />;
  if (option.choices.join() === "on,off") {
    return (
      <Switch
        label={field.label}
        value={field.value === "on"}
        onChange={(on) => field.onChange(on ? "on" : "off")}
      />
    );
  }
  return <Choice {...field} choices={option.choices.map((choice) => [choice, choice])} />;
}

interface SetupProps {
  engines: Engine[];
  setup: Setup;
  onChange: (change: Partial<Setup>) => void;
}

/** The engine, and a button that unfolds its options and `children`. It names what is not as usual. */
export function EnginePicker({
  engines,
  setup,
  onChange,
  children,
}: SetupProps & { children: ComponentChildren }): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  const values = setup.options[setup.engine] ?? {};
  const options = engines.find(({ name }) => name === setup.engine)?.options ?? [];
  const changed = options.filter((option) => (values[option.name] ?? option.default) !== option.default);
  const notes = [
    ...changed.map(({ name, title }) => `${title}: ${values[name]}`),
    ...(setup.breakOnConflict || setup.breakOnVariable ? ["with a breakpoint"] : []),
  ];
  return (
    <div class="bar" role="group" aria-label="Engine and options">
      <Choice
        label="Engine"
        value={setup.engine}
        choices={engines.map(({ name, title }) => [name, title])}
        onChange={(engine) => onChange({ engine })}
      />
      <button class="action" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
        <Icon name={isOpen ? "chevron-down" : "chevron-right"} />
        Options
      </button>
      {!isOpen && notes.length > 0 && <span class="chosen">{notes.join(" · ")}</span>}
      {isOpen && (
        <div class="bar options">
          {options.map((option) => (
            <OptionField
              key={`${setup.engine} ${option.name}`}
              option={option}
              label={option.title}
              value={values[option.name] ?? option.default}
              onChange={(value) =>
                onChange({
                  options: { ...setup.options, [setup.engine]: { ...values, [option.name]: value } },
                })
              }
            />
          ))}
          {children}
        </div>
      )}
    </div>
  );
}
