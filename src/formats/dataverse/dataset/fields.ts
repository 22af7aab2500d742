// Turns the offers into the fields of a dataset.
import { append, groupBy } from "../../../model/collections.js";
import { quote } from "../../../model/untrusted.js";
import type { Blocks, Field } from "../blocks/block.js";
import { align, type Cell, type Warn } from "../column.js";
import { type Offer, winningOffers } from "./offers.js";

/** One occurrence of a compound field: the values of its children. */
export type Parts = Map<Field, string[]>;

export interface Dataset {
  readonly plain: Map<Field, string[]>;
  readonly compounds: Map<Field, Parts[]>;
}

export function buildDataset(offers: readonly Offer[], blocks: Blocks, warn: Warn): Dataset {
  const dataset: Dataset = { plain: new Map(), compounds: new Map() };
  for (const [field, own] of groupBy(offers, (offer) => topOf(offer.field, blocks))) {
    if (field.children.length > 0) dataset.compounds.set(field, compoundOf(field, winningOffers(own), warn));
    else
      dataset.plain.set(
        field,
        fitted(
          field,
          tableOf(winningOffers(own)).flatMap((row) => row.get(field) ?? []),
          warn,
        ),
      );
  }
  return dataset;
}

/** The compound that a field is part of, or else the field itself. */
export function topOf(field: Field, { fields }: Blocks): Field {
  return fields.get(field.parent ?? "") ?? field;
}

/** In each row, a field has the first value on offer. It is missing from a row that none of its offers reaches. */
function tableOf(offers: readonly Offer[]): Map<Field, Cell>[] {
  return align(offers.map(({ column }) => column)).map((cells) => {
    const row = new Map<Field, Cell>();
    for (const [at, { field }] of offers.entries()) {
      const cell = cells[at];
      if (cell !== undefined && !row.get(field)) row.set(field, cell);
    }
    return row;
  });
}

function compoundOf(compound: Field, offers: readonly Offer[], warn: Warn): Parts[] {
  const children = compound.children.filter((child) => offers.some(({ field }) => field === child));
  const leader = children.find(canLead);
  const rows: Parts[] = [];
  for (const cells of tableOf(offers)) {
    const filled = children.filter((child) => cells.get(child));
    const last = rows.at(-1);
    const continues = last && leader && !cells.has(leader) && !standsAlone(filled, leader);
    const row: Parts = continues ? last : new Map();
    if (!continues) rows.push(row);
    for (const child of filled) append(row, child, cells.get(child) as string);
  }

  const whole = rows.filter((row) => row.size > 0);
  if (!compound.multiple && whole.length > 1) {
    warn(`${compound.name}: cannot be repeated, so only the first of ${whole.length} was kept`);
    whole.length = 1;
  }
  for (const row of whole) for (const [child, values] of row) row.set(child, fitted(child, values, warn));
  return whole;
}

/** Whether values beyond the leader's last make a row: a second grant number does, a second affiliation does not. */
function standsAlone(filled: readonly Field[], leader: Field): boolean {
  return !leader.required && filled.some(canLead);
}

/** A role or a scheme says something about a name, so it cannot be what there is one row for. */
function canLead({ vocabulary, multiple }: Field): boolean {
  return !vocabulary && !multiple;
}

/** As many values as the field takes. */
function fitted({ name, multiple, vocabulary }: Field, values: string[], warn: Warn): string[] {
  if (multiple && !vocabulary) return values;
  const [first = "", ...others] = new Set(values);
  if (multiple) return [first, ...others];
  if (others.length > 0) {
    const more = others.length > 1 ? ` and ${others.length - 1} more were` : " was";
    warn(`${name}: takes one value, so ${quote(others[0] ?? "")}${more} left out`);
  }
  return [first];
}
