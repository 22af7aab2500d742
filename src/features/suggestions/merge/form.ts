import { remembered } from "../../../model/collections.js";
import { type Metadata, valuesOf } from "../../../model/metadata.js";
import { readSets } from "../../../model/tables.js";
import type { Config } from "../../../runtime/config/config.js";

const USUAL = readSets("vocabularies/form-fields", ["not-editable", "not-repeatable"], (field) => field);
const FOLLOWS: readonly (readonly [follower: string, lead: string])[] = [
  ["oairecerif.author.affiliation", "dc.contributor.author"],
  ["oairecerif.editor.affiliation", "dc.contributor.editor"],
  ["dc.relation.project", "oairecerif.funder"],
  ["dc.relation.grantno", "oairecerif.funder"],
];
/** Where repositories keep what the sources give under another name. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["dc.contributor.author", "dc.creator"],
  ["dc.relation.ispartof", "dc.relation.journal"],
  ["dc.relation.issn", "dc.identifier.issn"],
]);

/** The rules of the repository's submission form: the configuration's, laid over the usual ones. */
export class Form {
  readonly #config: Pick<Config, "form" | "fields">;
  readonly #leads = new Map<string, string>();

  constructor(config: Pick<Config, "form" | "fields">) {
    this.#config = config;
    for (const [follower, lead] of [...pairedWithPeople(config.fields), ...FOLLOWS]) this.#leads.set(follower, lead);
    for (const [field, { follows }] of Object.entries(config.form.fields)) {
      if (follows === false) this.#leads.delete(field);
      else if (follows) this.#leads.set(field, follows);
    }
    // A field that follows another cannot lead.
    const chained = [...this.#leads].filter(([, lead]) => this.#leads.has(lead));
    for (const [follower] of chained) this.#leads.delete(follower);
  }

  isEditable(field: string): boolean {
    const { editable, fields } = this.#config.form;
    return Object.hasOwn(fields, field)
      ? (fields[field]?.editable ?? true)
      : editable && !USUAL["not-editable"].has(field);
  }

  isRepeatable(field: string): boolean {
    return this.#config.form.fields[field]?.repeatable ?? !USUAL["not-repeatable"].has(field);
  }

  entityOf(field: string): string | undefined {
    return this.#config.fields[field]?.entity;
  }

  /** The field with whose values this one's stay in step; itself, if there is none. */
  leadOf(field: string): string {
    return this.#leads.get(field) ?? field;
  }

  followersOf(lead: string): string[] {
    return [...this.#leads].flatMap(([follower, its]) => (its === lead ? follower : []));
  }

  /** The field of an item that takes the values of a record's field. */
  targetOf(field: string, item: Metadata, record: Metadata): string {
    const synonym = SYNONYMS.get(field);
    const has = (metadata: Metadata, name: string): boolean => valuesOf(metadata, name).length > 0;
    return synonym && !has(item, field) && has(item, synonym) && !has(record, synonym) ? synonym : field;
  }
}

const forms = new WeakMap<object, Form>();

/** A configuration's form, which is made once. */
export function formOf(config: Pick<Config, "form" | "fields">): Form {
  return remembered(forms, config, () => new Form(config));
}

/** What the fillers pair with people by position has to stay in step with them. */
function pairedWithPeople(fields: Config["fields"]): (readonly [string, string])[] {
  return Object.entries(fields)
    .filter(([, { entity }]) => entity === "researcher")
    .flatMap(([lead, { mapping, metrics, identifiers = {} }]) =>
      [
        ...Object.keys(mapping).filter((from) => !mapping[from]?.useAll && mapping[from]?.constantValue === undefined),
        ...Object.keys(metrics).filter((from) => metrics[from]?.compute === "value"),
        ...Object.keys(identifiers),
      ]
        .filter((follower) => follower !== lead)
        .map((follower) => [follower, lead] as const),
    );
}
