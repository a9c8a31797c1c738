// The engine and its options. A change starts a new trace.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Engine, EngineOption } from "../protocol";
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

export function EnginePicker(props: {
  engines: Engine[];
  setup: Setup;
  onChange: (change: Partial<Setup>) => void;
}): JSX.Element {
  const { engines, setup, onChange } = props;
  const values = setup.options[setup.engine] ?? {};
  return (
    <div class="bar" role="group" aria-label="Engine and options">
      <Choice
        label="Engine"
        value={setup.engine}
        choices={engines.map(({ name, title }) => [name, title])}
        onChange={(engine) => onChange({ engine })}
      />
      {engines
        .find(({ name }) => name === setup.engine)
        ?.options.map((option) => (
          <OptionField
            key={`${setup.engine} ${option.name}`}
            option={option}
            label={option.title}
            value={values[option.name] ?? option.default}
            onChange={(value) =>
              onChange({ options: { ...setup.options, [setup.engine]: { ...values, [option.name]: value } } })
            }
          />
        ))}
    </div>
  );
}
