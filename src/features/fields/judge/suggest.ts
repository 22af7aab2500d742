import { append } from "../../../model/collections.js";
import { isBookkeeping } from "../../../model/entity-item.js";
import type { SuggestedField } from "../../../model/fields.js";
import type { Metadata } from "../../../model/metadata.js";
import { foldWords, splitTrimmed } from "../../../model/text.js";
import { namesNobody, namesNothing } from "../../../names/non-names.js";
import { type Judgement, judgeField } from "./judge-field.js";
import { publicTexts, type Sampled } from "./sample.js";

/** More than this many values, or items, of one field would not change its judgement. */
const ENOUGH = 200;
const EXAMPLES = 3;
const LONGEST_EXAMPLE = 80;
/** A field adds nothing if this share of its items say the same in a field that is linked. */
const REPEATED = 0.8;

interface Found extends Judgement {
  readonly suggestion: SuggestedField;
  readonly items: readonly Metadata[];
}

/**
 * The fields of a sample that seem to name entities and are not linked yet, the fullest first. `controlled` has the
 * type of each controlled field.
 */
export function suggestAmong(
  sample: readonly Sampled[],
  controlled: ReadonlyMap<string, string>,
  isExcluded: (field: string) => boolean,
): SuggestedField[] {
  const itemsWith = new Map<string, Sampled[]>();
  for (const item of sample) for (const field of Object.keys(item.metadata)) append(itemsWith, field, item);
  const found = [...itemsWith]
    .filter(([field]) => !controlled.has(field) && !isBookkeeping(field) && !isExcluded(field))
    .flatMap(([field, items]) => judge(field, items) ?? []);

  // Of two fields that say the same, the one with names is kept, and then the fuller.
  found.sort((a, b) => Number(a.holdsCodes) - Number(b.holdsCodes) || byValues(a.suggestion, b.suggestion));
  const linked = new Map(controlled);
  const suggestions: SuggestedField[] = [];
  for (const one of found) {
    if (addsNothing(one, linked)) continue;
    linked.set(one.suggestion.field, one.entity);
    suggestions.push(one.suggestion);
  }
  return suggestions.sort(byValues);
}

function judge(field: string, all: readonly Sampled[]): Found | undefined {
  const items = spread(all).map(({ metadata }) => metadata);
  const texts = items.flatMap((metadata) => publicTexts(metadata, field).slice(0, ENOUGH));
  const parts = new Set(texts.flatMap((text) => splitTrimmed(text, "; ")));
  const values = spread([...parts]).filter((text) => !namesNothing(text) && !namesNobody(text));
  const judgement = judgeField(field, values, followsIssn(field, items));
  if (!judgement) return undefined;
  const count = all.reduce((sum, { metadata, weight }) => sum + weight * publicTexts(metadata, field).length, 0);
  const suggestion = {
    field,
    entity: judgement.entity,
    values: Math.round(count),
    estimated: all.some(({ weight }) => weight > 1),
    reason: judgement.reason,
    examples: values.filter(({ length }) => length <= LONGEST_EXAMPLE).slice(0, EXAMPLES),
  };
  return { ...judgement, suggestion, items };
}

/** Whether the field names again what another does: "First author" beside "Authors", or a number beside a project's title. */
function addsNothing({ suggestion, holdsCodes, items }: Found, linked: ReadonlyMap<string, string>): boolean {
  const rivals = [...linked].flatMap(([field, entity]) => (entity === suggestion.entity ? field : []));
  // An item is in one journal, so a second field for it holds an abbreviation, a series or the like.
  const isSecondName = holdsCodes || suggestion.entity === "journal";
  const repeating = items.filter((metadata) => {
    const said = rivals.flatMap((field) => publicTexts(metadata, field));
    if (said.length === 0 || isSecondName) return said.length > 0;
    // Initials and numbers are passed over, and a word may be cut short, since the two fields may differ in style.
    const text = ` ${foldWords(said.join(" ")).join(" ")}`;
    const words = foldWords(publicTexts(metadata, suggestion.field).slice(0, ENOUGH).join(" "));
    const telling = words.filter((word) => /^\D{3}|[^\0-\u2fff]/.test(word));
    return telling.length > 0 && telling.filter((word) => text.includes(` ${word}`)).length >= 0.9 * telling.length;
  });
  return repeating.length >= (holdsCodes ? 0.5 : REPEATED) * items.length;
}

/** Whether most items have an ISSN, and the field varies about as much as that does. The name of a database would not. */
function followsIssn(field: string, items: readonly Metadata[]): boolean {
  const issnOf = (metadata: Metadata): string | undefined =>
    Object.keys(metadata).flatMap((name) => (/issn/i.test(name) ? publicTexts(metadata, name) : []))[0];
  const serials = items.filter(issnOf);
  const issns = new Set(serials.map(issnOf)).size;
  const titles = new Set(serials.map((metadata) => publicTexts(metadata, field)[0])).size;
  return serials.length > items.length / 2 && Math.min(issns, titles) > 1 && titles >= 0.7 * issns;
}

/** Enough entries, taken evenly from the whole list. */
function spread<Entry>(entries: readonly Entry[]): Entry[] {
  const step = Math.ceil(entries.length / ENOUGH);
  return entries.filter((_, at) => at % step === 0);
}

function byValues(one: SuggestedField, other: SuggestedField): number {
  return other.values - one.values || (one.field < other.field ? -1 : 1);
}
