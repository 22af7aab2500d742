import { sql } from "kysely";
import { InputError } from "../../model/errors.js";
import type { IngestOptions } from "../../model/options.js";
import { quote } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";

/**
 * Questions a new repository's name if it differs from a known one only in case: it is probably a slip, which would
 * store every item twice. Throws if the answer is no. Without anyone to ask, it returns a warning.
 */
export async function questionName(
  installation: Installation,
  name: string,
  confirm?: IngestOptions["confirm"],
): Promise<string | undefined> {
  const known = await knownRepositories(installation);
  const twin = !known.includes(name) && known.find((one) => one.toLowerCase() === name.toLowerCase());
  if (!twin) return undefined;
  const doubt = `The repository ${quote(name)} would be a new one, beside ${quote(twin)}, which differs only in case.`;
  if (!confirm) return `${doubt} Did you mean ${quote(twin)}?`;
  if (await confirm(`${doubt} Begin it all the same?`)) return undefined;
  throw new InputError(`${doubt} Nothing was loaded. Use --repository ${quote(twin)}, or add --yes to have both.`);
}

async function knownRepositories({ config, db }: Installation): Promise<string[]> {
  // Steps through the index from each name to the next, instead of reading every item.
  const { rows } = await sql<{ name: string }>`
    with recursive names (name) as (
      select min(repository) from cris.item
      union all
      select (select min(repository) from cris.item where repository > name) from names where name is not null
    )
    select name from names, lateral (
      select from cris.item where repository = name and kind <> 'profile' and body is not null limit 1
    ) held`.execute(db);
  return [...Object.keys(config.repositories), ...rows.map(({ name }) => name)];
}
