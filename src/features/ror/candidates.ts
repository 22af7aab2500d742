import { InputError } from "../../model/errors.js";
import { parseIdentifier } from "../../model/identifiers.js";
import { rorKey } from "../../model/keys.js";
import type { RorCandidate, RorCandidates } from "../../model/ror-candidate.js";
import { countryName } from "../../names/organisations/gazetteer.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Registries } from "../../resolve/registries/registry.js";
import { RECORD_WITH } from "../../resolve/ror/by-id.js";
import { CANDIDATES_IN, type RorMatch } from "../../resolve/ror/match.js";
import { ROR } from "../../resolve/ror/record.js";
import { getEntity } from "../search/read.js";
import { sampleValues } from "./queries.js";

type Offer = Pick<RorMatch, "record" | "probability" | "reason">;

const MOST_VALUES = 5;
const MOST_CANDIDATES = 10;

/** The records that an orgunit may be, the likeliest first: by its values, or by a text or id that is searched for. */
export async function rorCandidates(
  installation: Installation,
  entityId: string,
  search?: string,
): Promise<RorCandidates> {
  const { db } = installation.database;
  const { id, name, type } = await getEntity(installation, entityId, "administrator");
  if (type !== "orgunit") throw new InputError(`Only an orgunit has a ROR id, and "${name}" is of the type ${type}.`);
  const texts = search?.trim() ? [search.trim()] : await sampleValues(db, id, MOST_VALUES);
  const found = await installation.registries.read(db, texts.length > 0 ? texts : [name], offersFor);
  const offers = found.flatMap((some) => some ?? []).sort((a, b) => b.probability - a.probability);
  const distinct = offers.filter(({ record }, at) => offers.findIndex((other) => other.record.id === record.id) === at);
  return {
    isLoaded: found.some((some) => some !== undefined),
    candidates: distinct.slice(0, MOST_CANDIDATES).map(asCandidate),
  };
}

function offersFor(text: string, registries: Registries): readonly Offer[] | undefined {
  if (!registries.has(ROR)) return undefined;
  const id = parseIdentifier("ror", text)?.id;
  if (!id) return registries.ask(CANDIDATES_IN, text) ?? [];
  const record = registries.ask(RECORD_WITH, rorKey(id));
  return record ? [{ record, probability: 1, reason: `the id ${id} stands for it` }] : [];
}

function asCandidate({
  record: { id, name, types, cities = [], countries },
  probability,
  reason,
}: Offer): RorCandidate {
  const place = [...cities.slice(0, 1), ...countries.slice(0, 1).map(countryName)].join(", ");
  return { id, name, place, types, probability: Number(probability.toFixed(2)), reason };
}
