import { isUuid } from "../../model/authority.js";
import type { EntityLabel } from "../../model/entity.js";
import { NotFoundError } from "../../model/errors.js";
import { storable } from "../../model/storable.js";
import { foldWords } from "../../model/text.js";
import { quote } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";
import { findEntities } from "../search/read.js";
import { selectWrittenAs } from "./queries.js";

const LOOKED_AT = 200;
const LISTED = 10;

/**
 * The id of the one entity that somebody means by an id, an identifier such as an ORCID iD, or any form of its name.
 * Part of a name is never enough, since a list for the wrong entity looks just like the right one.
 */
export async function entityNamed(installation: Installation, text: string): Promise<string> {
  if (isUuid(text.toLowerCase())) return text;
  const identified = (await findEntities(installation, { identifier: text }, "administrator")).results;
  const similar = (await findEntities(installation, { name: text, size: LOOKED_AT }, "administrator")).results;
  const named = similar.filter(({ name }) => wordsOf(name) === wordsOf(text));
  const written = await selectWrittenAs(installation.db, storable(text.trim()));
  const meant = [identified, named, written].find((found) => found.length > 0) ?? [];
  const [only, another] = meant;
  if (only && !another) return only.id;
  if (only) throw new NotFoundError(`Several entities are called ${quote(text)}. Give the id of one:${listed(meant)}`);
  const advice = similar.length > 0 ? ` These come close:${listed(similar)}` : "";
  throw new NotFoundError(`No entity has the id, identifier or name ${quote(text)}.${advice}`);
}

/** The same for "Ann Abel" and "Abel, Ann". */
function wordsOf(name: string): string {
  return foldWords(name).sort().join(" ");
}

function listed(entities: readonly EntityLabel[]): string {
  const lines = entities.slice(0, LISTED).map(({ id, type, name }) => `\n  ${id}  ${name} (${type})`);
  return lines.join("") + (entities.length > LISTED ? "\n  and more" : "");
}
