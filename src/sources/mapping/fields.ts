import { type Metadata, type MetadataValue, PLACEHOLDER } from "../../model/metadata.js";
import { storable } from "../../model/storable.js";
import { tidy } from "../../model/text.js";
import { onOff } from "../../runtime/config/values.js";
import { compileContributor, compileParents } from "./contributors.js";
import type { Definition, Group } from "./definition.js";
import { checkAll, Entry } from "./entry.js";
import type { Contribute, Scope, Vocabulary } from "./scope.js";

type Rule = (scope: Scope, metadata: Metadata) => void;
type Row = readonly (MetadataValue | undefined)[];

export const FIELD_NAME = /^[\p{L}][\p{L}\p{N}_-]*(\.[\p{L}\p{N}_-]+)+$/u;
const PLAIN_LINE = /^[!-~]+(?: [!-~]+)*$/;
const PROSE_FIELD = /\.(description|abstract|biography)\b/;

/** Compiles a mapping's `fields` into one function from a record to its metadata. */
export function compileFields({ fields }: Definition, vocabulary: Vocabulary): (scope: Scope) => Metadata {
  const rules = checkAll(fields, ([name, rule]) =>
    rule instanceof Entry ? fieldRule(name, rule, vocabulary) : groupRule(rule, vocabulary),
  );
  const steps = [...fields.values()].flatMap((rule) => (rule instanceof Entry ? [] : [[...rule.fields.keys()]]));
  return (scope) => {
    const metadata: Metadata = {};
    for (const rule of rules) rule(scope, metadata);
    // Pads each group's fields again, since a later rule may have added values to its leading field.
    for (const names of steps) {
      const length = metadata[names[0] as string]?.length ?? 0;
      for (const name of names) pad(metadata[name], length);
    }
    return metadata;
  };
}

function fieldRule(name: string, entry: Entry, vocabulary: Vocabulary): Rule {
  const contribute = compileField(name, entry, vocabulary);
  return (scope, metadata) => {
    const values = contribute(scope);
    if (values.length > 0) metadata[name] = metadata[name]?.concat(values) ?? values;
  };
}

function groupRule({ entry, options, fields }: Group, vocabulary: Vocabulary): Rule {
  const names = [...fields.keys()];
  const leader = names[0] ?? entry.fail("has no fields");
  const parents = compileParents(options.get("each") ?? entry.member("each"), vocabulary);
  const columns = checkAll(fields, ([name, field]) => compileField(name, field, vocabulary));
  const written = [...names, ...entry.member("fields").members().keys()];
  const spreadNames = (options.get("spread")?.items() ?? []).map((item) =>
    // A field that a later layer has removed from the group may still be listed here.
    written.includes(item.text()) ? item.text() : item.fail("is not a field of this group"),
  );
  const spreads = names.map((name) => spreadNames.includes(name));
  const unique = isOn(options.get("unique"));

  return (scope, metadata) => {
    let rows: Row[] = [];
    for (const parent of parents(scope)) {
      const cells = columns.map((column) => column(parent));
      const count = cells.reduce((most, values, at) => (spreads[at] ? Math.max(most, values.length) : most), 1);
      for (let place = 0; place < count; place++) {
        const row = cells.map((values, at) => (spreads[at] ? values[place] : place > 0 ? copy(values[0]) : values[0]));
        if (row[0]) rows.push(row);
      }
    }
    if (unique) rows = [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()];
    const start = metadata[leader]?.length ?? 0;
    for (const [at, name] of names.entries()) {
      if (!rows.some((row) => row[at])) continue;
      const values = metadata[name] ?? [];
      pad(values, start);
      for (const row of rows) values.push(row[at] ?? { value: PLACEHOLDER });
      metadata[name] = values;
    }
  };
}

function compileField(name: string, entry: Entry, vocabulary: Vocabulary): Contribute {
  if (!FIELD_NAME.test(name)) entry.fail("must be a field's name, such as dc.title, or a group with each and fields");
  const contribute = compileContributor(entry, vocabulary);
  const arrange = PROSE_FIELD.test(name) ? paragraphs : tidy;
  return (scope) => {
    const values = contribute(scope);
    let isAnyBlank = false;
    for (const one of values) {
      if (PLAIN_LINE.test(one.value)) continue;
      one.value = arrange(storable(one.value).normalize());
      isAnyBlank ||= one.value === "";
    }
    return isAnyBlank ? values.filter(({ value }) => value !== "") : values;
  };
}

/**
 * Keeps the blank lines between paragraphs. Other line breaks only show where a program wrapped the text, and become
 * spaces.
 */
function paragraphs(text: string): string {
  return text
    .split(/\n[^\S\n]*\n/)
    .map(tidy)
    .filter(Boolean)
    .join("\n\n");
}

function pad(values: MetadataValue[] | undefined, length: number): void {
  while (values && values.length < length) values.push({ value: PLACEHOLDER });
}

function copy(value: MetadataValue | undefined): MetadataValue | undefined {
  return value && { ...value };
}

function isOn(entry: Entry | undefined): boolean {
  return entry !== undefined && (onOff.safeParse(entry.value).data ?? entry.fail("must be true or false"));
}
