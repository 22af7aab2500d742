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
    const winners = winningOffers(own);
    if (field.children.length > 0) {
      dataset.compounds.set(field, compoundOf(field, winners, warn));
    } else {
      const values = tableOf(winners).flatMap((row) => row.get(field) ?? []);
      dataset.plain.set(field, fitted(field, values, warn));
    }
  }
  return dataset;
}

/** The compound that a field is part of, or else the field itself. */
export function topOf(field: Field, { fields }: Blocks): Field {
  return fields.get(field.parent ?? "") ?? field;
}

/**
 * Lines the offers up in rows. In each row, a field gets the first value on offer. It is absent from a row that lies
 * beyond the end of all its offers.
 */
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

/**
 * Whether values beyond the end of the leading field start a row of their own. A second grant number does. A second
 * affiliation does not, and joins the last author's row.
 */
function standsAlone(filled: readonly Field[], leader: Field): boolean {
  return !leader.required && filled.some(canLead);
}

/**
 * Whether a compound can have one row for each value of this field. A role or a scheme cannot lead, since it only
 * describes a name.
 */
function canLead({ vocabulary, multiple }: Field): boolean {
  return !vocabulary && !multiple;
}

/** Cuts the values down to what the field takes, and warns of those that are lost. */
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
