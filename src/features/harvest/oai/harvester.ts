import { READABLE_FORMATS, readablePrefixes } from "../../../formats/oai/formats.js";
import { recordReader } from "../../../formats/oai/record.js";
import { isSourceError, SourceError } from "../../../model/errors.js";
import type { OaiRepository } from "../../../runtime/config/oai.js";
import type { Harvester, HarvestPage } from "../harvester.js";
import { type OaiCursor, readCursor, withPosition } from "./cursor.js";
import { warning } from "./events.js";
import { listRecords, type Session } from "./list.js";
import { isOaiError, Provider } from "./provider.js";
import { vanishedItems } from "./vanished.js";

const COMPARE_EVERY_MS = 7 * 24 * 3_600_000;
const WHOLE_REPOSITORY = "";

export function oaiHarvester(repository: OaiRepository): Harvester {
  const sets = repository.sets.length > 0 ? [...new Set(repository.sets)] : [WHOLE_REPOSITORY];
  return {
    async *harvest(stored, context) {
      const provider = new Provider(context.http);
      const reader = await recordReader(await context.mappings());
      const session: Session = { provider, identity: await provider.identify(), reader, context };
      const cursor = readCursor(stored);
      // Keep the format chosen earlier, so that the repository's items are not stored in a mix of formats.
      const chosen = repository.prefix ?? cursor.positions.at(-1)?.prefix;
      const prefixes = chosen === undefined ? await richestFirst(provider) : [chosen];
      for (const [at, prefix] of prefixes.entries()) {
        try {
          return yield* harvestIn(prefix, sets, cursor, session);
        } catch (error) {
          if (!isOaiError(error, "cannotDisseminateFormat")) throw error;
          const next = prefixes[at + 1];
          if (next === undefined) throw await withFormatsOnOffer(error, provider);
          yield { results: [warning(`${error.message}; trying ${next} in place of ${prefix}`)], cursor };
        }
      }
    },
  };
}

async function* harvestIn(
  prefix: string,
  sets: readonly string[],
  start: OaiCursor,
  session: Session,
): AsyncGenerator<HarvestPage, void> {
  let cursor = start;
  if (isComparisonDue(cursor, session)) {
    try {
      for await (const result of vanishedItems(session, prefix, sets)) yield { results: [result], cursor };
    } catch (error) {
      // A repository that cannot list its identifiers can still be harvested.
      if (!isSourceError(error) || session.context.signal.aborted) throw error;
      yield { results: [warning(`cannot look for records deleted without notice: ${error.message}`)], cursor };
    }
    cursor = { ...cursor, comparedAt: session.identity.date };
  }
  for (const set of sets) {
    const known = cursor.positions.find((position) => position.set === set && position.prefix === prefix);
    for await (const { results, position } of listRecords(session, known ?? { set, prefix })) {
      cursor = withPosition(cursor, position);
      yield { results, cursor };
    }
  }
}

function isComparisonDue({ comparedAt }: OaiCursor, { identity }: Session): boolean {
  return comparedAt === undefined || (!identity.keepsDeletions && identity.date - comparedAt >= COMPARE_EVERY_MS);
}

async function richestFirst(provider: Provider): Promise<string[]> {
  // Every repository must offer oai_dc, whatever it lists.
  return [...new Set([...readablePrefixes(await provider.formats()), "oai_dc"])];
}

async function withFormatsOnOffer(error: SourceError, provider: Provider): Promise<SourceError> {
  const readable = readablePrefixes(await provider.formats()).join(", ");
  const advice = readable ? `Name one of these as the prefix: ${readable}` : `It offers none of ${READABLE_FORMATS}`;
  return new SourceError(error.failure, `${error.message.replace(/\.$/, "")}. ${advice}`);
}
