import { isUuid } from "../../model/authority.js";
import { NotFoundError } from "../../model/errors.js";
import { counted, fold } from "../../model/text.js";
import { quote } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";
import { findEntities } from "../search/read.js";

const LOOKED_AT = 200;
const LISTED = 10;

/** The id of the one entity that somebody means by an id, an identifier such as an ORCID iD, or a name. */
export async function entityNamed(installation: Installation, text: string): Promise<string> {
  if (isUuid(text.toLowerCase())) return text;
  const identified = await findEntities(installation, { identifier: text }, "administrator");
  const { results, total } =
    identified.total > 0
      ? identified
      : await findEntities(installation, { name: text, size: LOOKED_AT }, "administrator");
  const exact = results.filter(({ name }) => fold(name) === fold(text));
  const [only, another] = exact.length > 0 ? exact : results;
  if (only && !another) return only.id;
  if (!only) throw new NotFoundError(`No entity has the id, identifier or name ${quote(text)}.`);
  const listed = [...new Set([...exact, ...results])].slice(0, LISTED);
  const choices = listed.map(({ id, type, name }) => `\n  ${id}  ${name} (${type})`);
  throw new NotFoundError(
    `${quote(text)} fits ${counted(total, "entity", "entities")}. Give the id of one:${choices.join("")}`,
  );
}
