import type { Choice } from "../../model/enrichment.js";
import { InputError, NotFoundError } from "../../model/errors.js";
import type { ImportRecord } from "../../model/import-record.js";
import { storable } from "../../model/storable.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Db } from "../../store/database.js";
import { effectiveItem, type ItemRow, itemById } from "../../store/read-items.js";
import { authorName } from "../curation/decide.js";
import { formOf } from "../suggestions/merge/form.js";
import { getEntry, suggestionSource } from "../suggestions/suggestions.js";
import { type Offer, offersOf } from "./offers.js";
import { keepChoice } from "./records.js";
import { changeRecord, type Reviewed } from "./review.js";

/** A held item, and an entry of an online source or an uploaded file. */
export interface OfferQuery {
  readonly repository: string;
  readonly item: string;
  readonly source: string;
  readonly entry: string;
}

/** The values that an entry has and that the item lacks, even with its applied records. */
export async function listOffers(installation: Installation, query: OfferQuery): Promise<Offer[]> {
  const row = await itemOf(installation.db, query);
  const form = formOf(await installation.configInForce());
  return offersOf(effectiveItem(row).metadata, await entryOf(installation, query), form);
}

/** Takes some of an entry's offers into an item. They are kept apart from its body, as a looked-up record is. */
export async function acceptOffers(
  installation: Installation,
  query: OfferQuery,
  picks: readonly Omit<Choice, "replaces">[],
  by: string,
): Promise<Reviewed> {
  const author = authorName(by);
  const record = await entryOf(installation, query);
  return changeRecord(installation, async (db) => {
    const row = await itemOf(db, query);
    const offers = offersOf(effectiveItem(row).metadata, record, formOf(await installation.configInForce(db)));
    const chosen = picks.map(({ field, place }, at) => {
      const offer = offers.find((one) => one.field === field && one.place === place);
      if (offer) return { field, place, replaces: offer.replaces };
      const message = `the entry offers nothing at place ${place} of ${field}; the item may have it already`;
      throw new InputError([{ at: `accept[${at}]`, message }]);
    });
    return { id: await keepChoice(db, row.id, record, chosen, author), item: row.id };
  });
}

async function itemOf(db: Db, { repository, item }: OfferQuery): Promise<ItemRow> {
  const row = await itemById(db, storable(repository), storable(item));
  if (!row) throw new NotFoundError(`The repository ${repository} has no item ${item}.`);
  return row;
}

async function entryOf(installation: Installation, { source, entry }: OfferQuery): Promise<ImportRecord> {
  return getEntry(installation, await suggestionSource(installation, source), entry);
}
