import { counted } from "../../../model/text.js";
import { isPublicOutput } from "../../../model/work.js";
import type { Deposit, Holdings } from "../holdings.js";
import { errorXml, REPLY_END, recordXml, replyStart } from "../oai-reply.js";
import type { Records, Write } from "../write-export.js";
import { entityRecords } from "./entities.js";
import { outputRecord } from "./outputs.js";
import { type CerifRecord, cerifId, cerifXml, setOf } from "./record.js";

export async function writeCerifEntities(holdings: Holdings, write: Write): Promise<void> {
  const leftOut = new Map<string, number>();
  const records: Records<CerifRecord> = (take) =>
    holdings.publicEntities(async (entities) => {
      const values = entities.flatMap(({ properties }) => Object.values(properties).flat());
      const related = await holdings.findPublic(values.flatMap(({ authority }) => authority ?? []));
      const page: CerifRecord[] = [];
      for (const entity of entities) {
        const own = entityRecords(entity, related);
        page.push(...own);
        if (own.length === 0) leftOut.set(entity.type, (leftOut.get(entity.type) ?? 0) + 1);
      }
      await take(page);
    });
  await writeList(records, holdings.moment, write);
  for (const [type, count] of leftOut)
    holdings.warn(`Left out ${counted(count, "entity", "entities")} of the type ${type}, which has no CERIF form.`);
}

export function writeCerifItems(holdings: Holdings, write: Write): Promise<void> {
  const records: Records<CerifRecord> = (take) =>
    holdings.deposits(async (page) => {
      const outputs = page.filter(({ item }) => isPublicOutput(item));
      const related = await holdings.findPublic(
        outputs.flatMap(({ links }) => links.flatMap(({ entities }) => entities)),
      );
      const keyOf = ({ repository, item }: Deposit): string => [repository, item.id].map(encodeURIComponent).join("/");
      await take(outputs.map((deposit) => outputRecord(keyOf(deposit), [deposit], related, holdings.config.fields)));
    });
  return writeList(records, holdings.moment, write);
}

/** The profile has no element that holds several records. Like its own examples, we write an OAI-PMH list. */
async function writeList(records: Records<CerifRecord>, moment: Date, write: Write): Promise<void> {
  await write(replyStart(moment, { verb: "ListRecords", metadataPrefix: "oai_cerif_openaire" }));
  let hasBegun = false;
  await records(async (page) => {
    if (page.length === 0) return;
    await write((hasBegun ? "" : "<ListRecords>\n") + page.map((record) => recordLine(record, moment)).join(""));
    hasBegun = true;
  });
  // An empty list is not valid OAI-PMH.
  await write(`${hasBegun ? "</ListRecords>" : errorXml("noRecordsMatch", "Nothing is public.")}\n${REPLY_END}`);
}

function recordLine(record: CerifRecord, datestamp: Date): string {
  const { kind, key } = record;
  const header = { identifier: `oai:cris-consumer:${cerifId(kind, key)}`, datestamp, sets: [setOf(kind).spec] };
  return `${recordXml(header, cerifXml(record))}\n`;
}
