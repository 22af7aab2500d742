// Finds ROR's record for an identifier that came with a value.
import { identifierOf, isRorKey } from "../../model/keys.js";
import { idKey, type Key, type Question } from "../registries/registry.js";
import { funderKey } from "./keys.js";
import { successorsOf } from "./match.js";
import { ROR, type RorRecord } from "./record.js";

/** A Crossref funder id is a DOI, of which the part after the prefix is often given alone. */
const FUNDER_ID = /^(?:(?:fundref|crossref[ _-]?funder[ _-]?(?:id)?):(?:.*10\.13039\/)?|doi:10\.13039\/)(\d+)$/;

/** Whether an identifier, in the form of model/keys.ts, is a ROR id or a Crossref funder id. */
export function leadsToRor(identifier: string): boolean {
  return lookupKeyOf(identifier) !== undefined;
}

function lookupKeyOf(identifier: string): Key | undefined {
  if (isRorKey(identifier)) return idKey(identifierOf(identifier).id.slice(-9));
  const funderId = FUNDER_ID.exec(identifier)?.[1];
  return funderId === undefined ? undefined : funderKey(funderId);
}

/** The record that an identifier stands for today. Null if there is none, or if several have that funder id. */
export const RECORD_WITH: Question<RorRecord, RorRecord | null> = {
  kind: ROR,
  *answer(identifier) {
    const key = lookupKeyOf(identifier);
    if (key === undefined) return null;
    const [record, ...others] = yield* successorsOf((yield [key]).records(key));
    return record && others.every(({ id }) => id === record.id) ? record : null;
  },
};
