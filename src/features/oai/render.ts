// Makes the CERIF records of entities and works, from what the public may see of them.
import { sql } from "kysely";
import { v5 as nameBasedUuid } from "uuid";
import { entityRecords, type Related, reference } from "../../formats/write/cerif/entities.js";
import { outputRecord } from "../../formats/write/cerif/outputs.js";
import type { CerifRecord } from "../../formats/write/cerif/record.js";
import type { Deposit } from "../../formats/write/holdings.js";
import { serialise } from "../../formats/write/markup.js";
import { chunksByWeight, chunksOf, groupBy } from "../../model/collections.js";
import { digest } from "../../model/digest.js";
import { isPublicOutput } from "../../model/work.js";
import type { Config } from "../../runtime/config/config.js";
import type { Db } from "../../store/database.js";
import { type DescribedEntity, describeWithTargets } from "../../store/read-entities.js";
import { ADDITIONS, effectiveItem, type ItemRow, readLinks } from "../../store/read-items.js";
import { entitiesByIds } from "../../store/search-entities.js";

/** An entity or a work. One that is gone, merged or not public has no records. */
export interface Rendered {
  readonly id: string;
  readonly isWork: boolean;
  readonly records: readonly CerifRecord[];
  /** migrations/0021-oai.sql explains these two. */
  readonly head: string | null;
  readonly embeds: readonly string[];
  /** The ids by which others embed it. */
  readonly embeddedAs: readonly string[];
}

const SUBJECTS_AT_ONCE = 250;
/** Of stored items. Rendering takes far more memory than that, which matters for papers with thousands of authors. */
const BYTES_AT_ONCE = 1_000_000;

/** Divides subjects into as many as can be rendered at once. */
export async function* inSteps(db: Db, subjects: readonly string[]): AsyncGenerator<string[]> {
  for (const ids of chunksOf(subjects, SUBJECTS_AT_ONCE)) {
    const { rows } = await sql<{ work: string; bytes: number }>`
      select work, sum((select pg_column_size(body) from cris.item where id = item)) as bytes
      from cris.work_item where work = any(${ids}::uuid[]) group by work`.execute(db);
    const sizes = new Map(rows.map(({ work, bytes }) => [work, bytes]));
    yield* chunksByWeight(ids, BYTES_AT_ONCE, (id) => sizes.get(id) ?? 1);
  }
}

export async function render(db: Db, ids: readonly string[], fields: Config["fields"]): Promise<Rendered[]> {
  const entities = new Map((await publicEntities(db, ids)).map((one) => [one.entity.id, one]));
  const works = await publicCopies(db, ids);
  const embedsOf = (id: string): string[] => {
    const { pointsAt = [], parentRor } = entities.get(id) ?? {};
    const linked = works.get(id)?.flatMap(({ links }) => links.flatMap((link) => link.entities)) ?? [];
    return [...new Set([...linked, ...pointsAt, ...(parentRor ? [standIn(parentRor)] : [])])].sort();
  };
  const embedded = await publicEntities(db, [...new Set(ids.flatMap(embedsOf))]);
  const related: Related = new Map(embedded.map(({ entity }) => [entity.id, entity]));

  return ids.map((id) => {
    const subject = { id, isWork: false, records: [], head: null, embeds: embedsOf(id), embeddedAs: [id] };
    const [lead, ...others] = works.get(id) ?? [];
    if (lead) return { ...subject, isWork: true, records: [outputRecord(id, [lead, ...others], related, fields)] };
    const entity = entities.get(id)?.entity;
    const head = entity && reference(entity, entity.type);
    if (!head) return subject;
    const embeddedAs = [id, ...(entity.identifiers.ror ?? []).map(standIn)];
    const records = entityRecords(entity, related);
    return { ...subject, records, head: digest(serialise(head) + embeddedAs), embeddedAs };
  });
}

/** An id for whichever entity has a ROR id. A unit embeds its parent by it, since the parent may not be an entity yet. */
function standIn(ror: string): string {
  return nameBasedUuid(`https://ror.org/${ror}`, nameBasedUuid.URL);
}

async function publicEntities(db: Db, ids: readonly string[]): Promise<DescribedEntity[]> {
  const active = (await entitiesByIds(db, ids)).filter(({ status }) => status === "active");
  return describeWithTargets(db, active, "public");
}

/** Each work's public items, the leading one first. Preprints give way to the article, whose gaps they must not fill. */
async function publicCopies(db: Db, works: readonly string[]): Promise<Map<string, Deposit[]>> {
  const { rows } = await sql<ItemRow & { work: string; preprint: boolean }>`
    select m.work, m.preprint, i.* from cris.work_item m join cris.work w on w.id = m.work,
      lateral (select id, repository, external_id, body, ${ADDITIONS} from cris.item where id = m.item and body is not null limit 1) i
    where m.work = any(${works}::uuid[]) order by m.item <> w.lead, m.item`.execute(db);
  // The item itself is asked, and not `work_item.public`, which is only brought up to date after the item's turn.
  const shown = rows.map((row) => ({ ...row, item: effectiveItem(row) })).filter(({ item }) => isPublicOutput(item));
  const links = await readLinks(db, shown);
  return new Map(
    [...groupBy(shown, ({ work }) => work)].map(([work, copies]) => [
      work,
      copies
        .filter(({ preprint }) => preprint === copies[0]?.preprint)
        .map(({ id, repository, item }) => ({ repository, item, links: links.get(id) ?? [] })),
    ]),
  );
}
