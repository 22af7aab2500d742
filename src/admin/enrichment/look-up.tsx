import { useQuery } from "@tanstack/preact-query";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { LinkedItem } from "../../model/item.js";
import { firstText, type Metadata, valuesOf } from "../../model/metadata.js";
import { request, withQuery } from "../api/client.js";
import { useApi } from "../api/queries.js";
import { useSources } from "../api/shared-queries.js";
import { useFilters } from "../routes.js";
import { Button } from "../ui/button.js";
import { type Options, Select } from "../ui/inputs.js";
import { Loaded } from "../ui/states.js";
import { Card } from "../ui/view.js";
import { Offers } from "./offers.js";

interface Hal<Name extends string, Entry> {
  readonly _embedded: Readonly<Record<Name, readonly Entry[]>>;
}

interface Suggester {
  readonly id: string;
  readonly "query-based": "true" | "false";
  readonly "metadata-based": "true" | "false";
}

interface Entry {
  readonly id: string;
  readonly display: string;
  readonly metadata: Metadata;
}

const SUGGESTIONS = "integration/metadata-suggestions";
/** Crossref registers most DOIs, and so is the likeliest to have an item. */
const USUAL_SOURCE = "crossref";
const ENTRIES_SHOWN = 5;
const AUTHORS_SHOWN = 4;

export function LookUp({ item }: { item: LinkedItem }): VNode {
  const { values, set } = useFilters();
  const query = useApi<Hal<"metadata-suggestions", Suggester>>(SUGGESTIONS, {
    workflowitem: item.id,
    repository: item.repository,
    size: 1000,
  });
  const health = useSources().data?.sources ?? [];
  const [chosen, setChosen] = useState(values.source ?? USUAL_SOURCE);
  const [words, setWords] = useState(values.words ?? "");
  // Part of the query's key, so that repeating a search asks again a source that did not answer.
  const [attempt, setAttempt] = useState(0);
  return (
    <Card title="Look it up">
      <Loaded query={query}>
        {({ _embedded }) => {
          const usable = health.flatMap(({ id, name, state }) => {
            const found = _embedded["metadata-suggestions"].find((one) => one.id === id);
            return found?.["query-based"] === "true" && state !== "needs-key" ? { ...found, name } : [];
          });
          const options: Options = usable.map(({ id, name }) => [id, name]);
          const source = usable.find(({ id }) => id === chosen) ?? usable[0];
          if (!source) return <p class="muted">No online source describes this kind of item.</p>;
          const byItem = source["metadata-based"] === "true";
          return (
            <form
              class="filters"
              onSubmit={(event) => {
                event.preventDefault();
                set({ source: source.id, words: words.trim(), entry: undefined });
                setAttempt(attempt + 1);
              }}
            >
              <Select
                label="Source"
                value={source.id}
                options={options.toSorted(([, a], [, b]) => a.localeCompare(b))}
                onChange={setChosen}
              />
              <label class="field grow">
                Search for
                <input
                  value={words}
                  required={!byItem}
                  maxLength={2000}
                  placeholder={byItem ? "This item, or type other words" : "Words or an identifier"}
                  onInput={({ currentTarget }) => setWords(currentTarget.value)}
                />
              </label>
              <button type="submit">Look up</button>
            </form>
          );
        }}
      </Loaded>
      {values.source && <Entries item={item} source={values.source} words={values.words} attempt={attempt} />}
    </Card>
  );
}

function Entries(props: { item: LinkedItem; source: string; words: string | undefined; attempt: number }): VNode {
  const { item, source, words, attempt } = props;
  const { values, set } = useFilters();
  const path = withQuery(`${SUGGESTIONS}/${encodeURIComponent(source)}/entries`, {
    ...(words ? { query: words } : { "use-metadata": true }),
    workflowitem: item.id,
    repository: item.repository,
    size: ENTRIES_SHOWN,
  });
  // The key does not start with "api", so `refresh` skips it: our changes do not alter what a source has.
  const query = useQuery({
    queryKey: ["look-up", path, attempt],
    queryFn: ({ signal }) => request<Hal<"metadataSuggestionEntries", Entry>>("GET", path, { signal }),
    refetchOnWindowFocus: false,
  });
  return (
    <Loaded query={query}>
      {({ _embedded: { metadataSuggestionEntries: entries } }) => {
        if (entries.length === 0) return <p role="status">The source has no such record. Try other words.</p>;
        const open = entries.length === 1 ? entries[0]?.id : values.entry;
        return (
          <ul class="rows roomy">
            {entries.map(({ id, display, metadata }) => (
              <li key={id}>
                <div>
                  <bdi class="name">{display}</bdi>
                  <p class="hint">{citation(metadata)}</p>
                </div>
                {entries.length > 1 && (
                  <Button aria-expanded={id === open} onClick={() => set({ entry: id === open ? undefined : id })}>
                    {id === open ? "Close" : "See what it adds"}
                  </Button>
                )}
                {id === open && <Offers item={item} source={source} entry={id} />}
              </li>
            ))}
          </ul>
        );
      }}
    </Loaded>
  );
}

function citation(metadata: Metadata): string {
  const authors = valuesOf(metadata, "dc.contributor.author").map(({ value }) => value);
  const names = authors.slice(0, AUTHORS_SHOWN).join("; ") + (authors.length > AUTHORS_SHOWN ? " and others" : "");
  const facts = ["dc.date.issued", "dc.identifier.doi"].map((field) => firstText(metadata, field));
  return [names, ...facts].filter(Boolean).join(" · ");
}
