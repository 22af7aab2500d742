import { hasText, type Metadata, type MetadataValue, PLACEHOLDER, valuesOf } from "../../../model/metadata.js";
import { comparisonFor, FUNDER, namesPeople, type ValueComparison } from "./comparisons.js";
import type { Edit } from "./edits.js";
import type { Form } from "./form.js";
import { FUNDINGS, fundingOf } from "./funding.js";
import { type Gain, gainsByName, gainsByPair } from "./gains.js";
import { type Pairing, pair } from "./pairing.js";
import { type Row, type Table, tableOf } from "./table.js";

export interface MergeRules {
  readonly form: Form;
  /**
   * True leaves every value of the item as it is and where it is: new ones go last, and an identifier is offered even
   * to a value that has an authority, to be kept beside it. False gives what a person would do in the form.
   */
  readonly preserves: boolean;
  /** Whether the item's field takes this value, which it lacks. By default all do. */
  grows?(field: string, value: MetadataValue | undefined): boolean;
  /** The leading fields of the record that give identifiers to values of the same name, and no values. */
  readonly withheld?: readonly string[];
  /** Whether this value of a field that is not repeatable gives way even though values are preserved. */
  replaces?(field: string, own: MetadataValue): boolean;
  /** Whether this value of the record is wanted. By default all are. A wanted value brings those that follow it. */
  wants?(field: string, place: number): boolean;
}

const GAP: MetadataValue = { value: PLACEHOLDER };

/** The edits that give an item what a record has and it lacks. */
export function merge(item: Metadata, record: Metadata, rules: MergeRules): Edit[] {
  const leads = new Set(Object.keys(record).map((field) => rules.form.leadOf(field)));
  return [...leads].flatMap((lead) => new TableMerge(item, record, lead, rules).edits());
}

/** Merges one field together with those that follow it. */
class TableMerge {
  readonly #item: Metadata;
  readonly #record: Metadata;
  readonly #rules: MergeRules;
  readonly #form: Form;
  /** The leading field as the record and as the item name it. */
  readonly #theirLead: string;
  readonly #lead: string;
  readonly #fields: readonly string[];
  readonly #isFunding: boolean;
  readonly #ours: Table;
  readonly #theirs: readonly Row[];
  readonly #pairing: Pairing;

  constructor(item: Metadata, record: Metadata, lead: string, rules: MergeRules) {
    this.#item = item;
    this.#rules = rules;
    this.#form = rules.form;
    this.#theirLead = lead;
    this.#lead = rules.form.targetOf(lead, item, record);
    this.#record = { ...record, [this.#lead]: [...valuesOf(record, lead)] };
    // Ignore a follower that the item lacks and may not take. A row would be added without its value, would still differ
    // from the record's, and so would be suggested again.
    const followers = [lead, this.#lead]
      .flatMap((one) => rules.form.followersOf(one))
      .filter((field) => rules.form.isEditable(field) || valuesOf(item, field).length > 0);
    this.#fields = [...new Set([this.#lead, ...followers])];
    this.#isFunding = lead === FUNDER;
    this.#ours = tableOf(item, this.#fields, !this.#isFunding);
    this.#theirs = tableOf(this.#record, this.#fields, !this.#isFunding).rows;
    this.#pairing = this.#pair();
  }

  edits(): Edit[] {
    const identified = this.#fields.flatMap((field) => this.#identify(field));
    if (this.#rules.withheld?.includes(this.#theirLead)) return identified;
    // When its funding lists differ in length, the item may name one funder for all its projects. Adding a row would
    // make that untrue.
    if (this.#isFunding && this.#ours.outOfStep.size > 0) return identified;
    const rows = this.#ours.rows.map((row) => new Map(row));
    for (const [theirs, ours] of this.#pairing.ourPlace) {
      for (const [field, value] of this.#theirs[theirs] ?? []) {
        if (!rows[ours]?.has(field) && this.#wants(field, theirs)) rows[ours]?.set(field, value);
      }
    }
    const lacking = this.#lacking();
    const isFull = !this.#form.isRepeatable(this.#lead) && rows.length > 0;
    const own = rows[0]?.get(this.#lead);
    const givesWay = own ? this.#rules.replaces?.(this.#theirLead, own) : rows.every((row) => row.size === 0);
    const mayReplace = isFull && (!this.#rules.preserves || givesWay);
    const replacement = mayReplace ? this.#theirs[lacking[0] ?? -1] : undefined;
    if (replacement) rows[0] = new Map(replacement);
    const added = this.#arrange(isFull ? [] : lacking);
    const written = this.#fields.flatMap((field) => this.#write(field, rows, added));
    return [...identified.filter(({ place }) => !(replacement && place === 0)), ...written];
  }

  #pair(): Pairing {
    if (this.#isFunding) return pair(this.#ours.rows.map(fundingOf), this.#theirs.map(fundingOf), FUNDINGS);
    const leads = (rows: readonly Row[]): (MetadataValue | undefined)[] => rows.map((row) => row.get(this.#lead));
    const comparison = this.#comparison(this.#lead);
    // Two people may have one name. Anything else that a record says twice is one thing.
    const repeats = this.#fields.length > 1 || this.#namesPeople(this.#lead);
    const theirs = repeats ? leads(this.#theirs) : withoutRepeats(leads(this.#theirs), comparison);
    return pair(leads(this.#ours.rows), theirs, comparison);
  }

  /** The record's rows that the item lacks and may take. */
  #lacking(): readonly number[] {
    const form = this.#form;
    // A row cannot be added without a change to each list that the item has.
    const isFixed = this.#fields.some((field) => !form.isEditable(field) && this.#ours.lengths.get(field));
    if (isFixed || !form.isEditable(this.#lead)) return [];
    const lacking = this.#pairing.lacking.filter(
      (place) =>
        this.#rules.grows?.(this.#lead, this.#theirs[place]?.get(this.#lead)) !== false &&
        (this.#isFunding ? this.#fields : [this.#lead]).some((field) => this.#wants(field, place)) &&
        [...(this.#theirs[place]?.keys() ?? [])].some((field) => form.isEditable(field)),
    );
    if (form.isRepeatable(this.#lead)) return lacking;
    const hasOne = this.#pairing.ourPlace.size > 0 || this.#pairing.inDoubt;
    return hasOne ? [] : lacking.slice(0, 1);
  }

  /** The new rows by the places that they will have. A person goes next to the one before them on the record. */
  #arrange(lacking: readonly number[]): Map<number, Row> {
    const end = this.#ours.rows.length;
    const paired = [...this.#pairing.ourPlace].sort(([a], [b]) => a - b);
    const keepsOrder = !this.#rules.preserves && this.#namesPeople(this.#lead);
    const gapOf = (place: number): number => {
      if (!keepsOrder) return end;
      const before = paired.findLast(([theirs]) => theirs < place);
      return before ? before[1] + 1 : (paired[0]?.[1] ?? end);
    };
    const gaps = lacking.map((place) => ({ gap: gapOf(place), row: this.#theirs[place] ?? new Map() }));
    return new Map(gaps.sort((a, b) => a.gap - b.gap).map(({ gap, row }, at) => [gap + at, row]));
  }

  /** The edits that turn one field's list into its column of `rows` and `added`. */
  #write(field: string, rows: readonly Row[], added: ReadonlyMap<number, Row>): Edit[] {
    if (!this.#form.isEditable(field)) return [];
    const length = this.#ours.lengths.get(field) ?? 0;
    const insert = (place: number, value = GAP): Edit => ({ kind: "insert", field, place, value });
    // If the new rows would make this list as long as the others by chance, add a placeholder. Lists of equal length are
    // read as belonging together by position.
    if (this.#ours.outOfStep.has(field)) return length === rows.length + added.size ? [insert(length)] : [];
    const inserts = [...added].map(([place, row]) => insert(place, row.get(field)));
    if (length === 0) {
      const hasValues = [...rows, ...added.values()].some((row) => row.has(field));
      return hasValues ? [...rows.map((row, place) => insert(place, row.get(field))), ...inserts] : [];
    }
    const replaced = rows.flatMap((row, place): Edit[] =>
      row.get(field) === this.#ours.rows[place]?.get(field)
        ? []
        : [{ kind: "replace", field, place, value: row.get(field) ?? GAP }],
    );
    return [...replaced, ...inserts];
  }

  #identify(field: string): Edit[] {
    if (!this.#form.isEditable(field)) return [];
    const offers = valuesOf(this.#record, field).map((value, place) => (this.#wants(field, place) ? value : undefined));
    const byPair = field === this.#lead && this.#namesPeople(field);
    const own = valuesOf(this.#item, field);
    const gains = byPair ? gainsByPair(own, offers, this.#pairing) : gainsByName(own, offers, this.#comparison(field));
    return gains
      .filter(({ place }) => this.#rules.preserves || !own[place]?.authority?.trim())
      .filter((gain) => !this.#isFunding || field === FUNDER || !this.#hasOtherFunder(field, gain))
      .map((gain) => ({ kind: "identify", field, ...gain }));
  }

  /** A grant's identifier names its funder, so an equal number under another funder must not gain it. */
  #hasOtherFunder(field: string, { place, from }: Gain): boolean {
    const theirs = this.#theirs.find((row) => row.get(field) === from)?.get(FUNDER);
    const ours = valuesOf(this.#item, FUNDER).filter(
      (funder, at) => hasText(funder) && (at === place || this.#ours.outOfStep.has(field)),
    );
    return !!theirs && ours.length > 0 && !ours.some((funder) => this.#comparison(FUNDER).fit(funder, theirs));
  }

  #wants(field: string, place: number): boolean {
    const { wants } = this.#rules;
    return !wants || wants(this.#theirLead, place) || (field !== this.#lead && wants(field, place));
  }

  #comparison(field: string): ValueComparison {
    return comparisonFor(field, this.#form.entityOf(field));
  }

  #namesPeople(field: string): boolean {
    return namesPeople(field, this.#form.entityOf(field));
  }
}

function withoutRepeats(
  values: readonly (MetadataValue | undefined)[],
  comparison: ValueComparison,
): (MetadataValue | undefined)[] {
  const kept: MetadataValue[] = [];
  return values.map((value) => {
    if (!value || kept.some((earlier) => comparison.fit(earlier, value))) return undefined;
    kept.push(value);
    return value;
  });
}
