import {
  type Additions,
  type Enriched,
  type EnrichmentState,
  type HeldRecord,
  withAdditions,
} from "../../model/enrichment.js";
import type { ImportRecord } from "../../model/import-record.js";
import { hasText, type Metadata, valuesOf } from "../../model/metadata.js";
import { workIdentifiers } from "../../model/work-identifiers.js";
import type { EnrichmentConfig } from "../../runtime/config/config.js";
import { comparisonFor, FUNDER } from "../suggestions/merge/comparisons.js";
import type { Edit } from "../suggestions/merge/edits.js";
import type { Form } from "../suggestions/merge/form.js";
import { type MergeRules, merge } from "../suggestions/merge/merge.js";
import { isAnotherWork } from "./same-work.js";
import { withheldFields } from "./withheld.js";

/**
 * Lays an item's records over its own metadata. Values that a person accepted come first, so that no look-up takes
 * their place, and so that an accepted DOI is looked up. Existing values keep their positions.
 */
export function enrich(
  own: Metadata,
  held: readonly HeldRecord[],
  form: Form,
  { mode, sources }: EnrichmentConfig,
): Enriched & { readonly metadata: Metadata } {
  let metadata = own;
  const outcomes: Enriched["outcomes"][number][] = [];
  const use = ({ id, record }: HeldRecord, state: EnrichmentState, rules: Partial<MergeRules>): Additions => {
    const additions = additionsOf(
      metadata,
      record,
      merge(metadata, record.metadata, { form, preserves: true, ...rules }),
    );
    outcomes.push({ id, state, additions });
    if (state === "applied") metadata = withAdditions(metadata, additions);
    return additions;
  };

  for (const one of held) {
    const { chosen, verdict } = one;
    if (!chosen) continue;
    use(one, verdict === "rejected" ? verdict : "applied", {
      wants: (field, place) => chosen.some((choice) => choice.field === field && choice.place === place),
      replaces: (field, { value }) => chosen.some((choice) => choice.field === field && choice.replaces === value),
    });
  }

  const wanted: string[] = [];
  const filled = new Set(Object.keys(own).filter((field) => valuesOf(own, field).some(hasText)));
  for (const { scheme, id } of workIdentifiers(metadata)) {
    const one = held.find(({ identifier }) => identifier === `${scheme}:${id}`);
    if (!one) {
      if (mode !== "off" && sources[scheme].length > 0) wanted.push(`${scheme}:${id}`);
      continue;
    }
    const state = stateOf(one, metadata, mode);
    const funders = valuesOf(metadata, FUNDER);
    const { values } = use(one, state, {
      withheld: withheldFields(metadata, one.record.metadata, form),
      // Add only to empty fields, since a filled one may have the same values spelt otherwise. The exception is a
      // further grant from a funder that the item already names.
      grows: (field, value) =>
        !filled.has(field) ||
        (field === FUNDER && !!value && funders.some((funder) => comparisonFor(field, undefined).fit(funder, value))),
    });
    if (state === "applied") for (const { field } of values) filled.add(field);
  }
  return { metadata, outcomes, wanted };
}

/** A record that has been applied stays so when the mode changes: switching enrichment off loses nothing. */
function stateOf(
  { verdict, record, state }: HeldRecord,
  item: Metadata,
  mode: EnrichmentConfig["mode"],
): EnrichmentState {
  if (verdict) return verdict === "approved" ? "applied" : "rejected";
  if (isAnotherWork(item, record.metadata)) return "flagged";
  return mode === "apply" || state === "applied" ? "applied" : "waiting";
}

/** The edits must come from a merge with `preserves`, which moves no value, so that their places are final. */
export function additionsOf(item: Metadata, { source, id }: ImportRecord, edits: readonly Edit[]): Additions {
  return {
    source: `${source}:${id}`,
    values: edits.flatMap(({ field, place, ...edit }) =>
      edit.kind === "identify" ? [] : { ...edit.value, field, place },
    ),
    identifiers: edits.flatMap(({ field, place, ...edit }) =>
      edit.kind === "identify"
        ? { field, place, value: valuesOf(item, field)[place]?.value ?? "", authority: edit.authority }
        : [],
    ),
  };
}
