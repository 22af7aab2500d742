import type { ImportRecord } from "../../model/import-record.js";
import type { JsonObject } from "../../model/untrusted.js";
import type { Hits, ImportContext, ImportSource } from "../../plugin/import-source.js";
import { objectIn, objectsIn } from "./json-reply.js";

/** In a list of works, OpenAlex cuts the authors off here. */
const LISTED_AUTHORS = 100;

export const openalexPublication: ImportSource = {
  id: "openalexPublication",
  mapping: "sources/openalexPublication",
  get,
  parse,

  async search(search, { start, size }, context) {
    const reply = await context.fetch({ url: "works", query: { search, page: start / size + 1, per_page: size } });
    const { records, total } = parse(reply, context);
    const cutOff = objectsIn(objectIn(reply).results)
      .filter(({ authorships }) => objectsIn(authorships).length === LISTED_AUTHORS)
      .map((work) => context.map(work)?.id);
    const whole: ImportRecord[] = [];
    for (const hit of records) whole.push((cutOff.includes(hit.id) && (await get(hit.id, context))) || hit);
    return { records: whole, total };
  },
};

async function get(id: string, context: ImportContext): Promise<ImportRecord | undefined> {
  return parse(await context.fetch({ url: `works/${encodeURIComponent(id.toWellFormed())}` }), context).records[0];
}

function parse(reply: string, { read }: Pick<ImportContext, "read">): Hits {
  const body = objectIn(reply);
  const works = body.id ? [body] : objectsIn(body.results);
  for (const work of works) work.funding = fundingOf(work);
  return read(works.length > 0 ? JSON.stringify(body) : reply);
}

/** Pairs each award with its funder. Only the funder has the ROR id, and a mapping's path cannot join the two lists. */
function fundingOf(work: JsonObject): { funder: JsonObject; award?: JsonObject }[] {
  const funders = objectsIn(work.funders);
  // Saved replies from before `awards` was introduced have `grants`.
  const awards = Array.isArray(work.awards)
    ? objectsIn(work.awards)
    : objectsIn(work.grants).map((grant) => ({ ...grant, funder_id: grant.funder, funder_award_id: grant.award_id }));
  const funderOf = ({ funder_id, funder_display_name }: JsonObject): JsonObject =>
    funders.find(({ id }) => id === funder_id) ?? { display_name: funder_display_name };
  const awarded = awards.map((award) => ({ funder: funderOf(award), award }));
  const others = funders.filter((funder) => !awarded.some((one) => one.funder === funder));
  return [...awarded, ...others.map((funder) => ({ funder }))];
}
