// The search box and the filters above the variables.
import type { JSX } from "preact";
import type { Filter, SolutionQuery } from "../../protocol";
import { formatCount } from "../parts";

interface Props {
  filters: Filter[];
  query: SolutionQuery;
  onChange: (query: SolutionQuery) => void;
}

export function Finder({ filters, query, onChange }: Props): JSX.Element {
  const chosen = query.filter ?? filters[0]?.id;
  return (
    <div class="bar finder" role="search">
      <input
        type="text"
        aria-label="Search by name"
        aria-keyshortcuts="/"
        placeholder="Search by name ( / )"
        spellcheck={false}
        value={query.search ?? ""}
        onInput={({ currentTarget }) => onChange({ ...query, search: currentTarget.value })}
      />
      {filters.map(({ id, title, count }) => (
        <button
          key={id}
          class="filter"
          aria-pressed={id === chosen}
          onClick={() => onChange({ ...query, filter: id })}
        >
          {title} <b>{count === undefined ? "…" : formatCount(count)}</b>
        </button>
      ))}
    </div>
  );
}
