import { schemeLabel } from "../../model/identifiers.js";
import type { Installation } from "../../pipeline/installation.js";
import { readSourceRecords, type SourceRecord } from "../../store/source-health.js";
import { SOURCE_STATES, type SourceHealth } from "./schemas.js";

/** How each source of look-ups and fillers has been answering, those in trouble first. It sends them no request. */
export async function sourcesHealth(installation: Installation): Promise<SourceHealth[]> {
  const { db, config, fillers } = installation;
  const records = new Map(
    (await readSourceRecords(db, config.enrichment.sources)).map((record) => [record.source, record]),
  );
  const ofFillers = [...fillers.all.keys()].filter((id) => fillers.fetches(id));
  const sources = [
    ...ofFillers.map((id) => ({ id, name: `Records by ${schemeLabel(id)}`, lacksKey: false })),
    ...(await (await installation.imports()).sources()),
  ];
  return [...new Map(sources.map((source) => [source.id.toLowerCase(), source]))]
    .map(([key, { id, name, lacksKey }]) => {
      const record = records.get(key);
      const state = stateOf(record, lacksKey);
      return {
        id,
        name,
        state,
        waiting: record?.waiting ?? 0,
        failed: record?.failed ?? 0,
        answeredAt: record?.answeredAt?.toISOString() ?? null,
        cause: (state === "failing" || state === "unavailable" ? record?.cause : null) ?? null,
      };
    })
    .sort((a, b) => SOURCE_STATES.indexOf(a.state) - SOURCE_STATES.indexOf(b.state) || a.name.localeCompare(b.name));
}

function stateOf(record: SourceRecord | undefined, lacksKey: boolean): SourceHealth["state"] {
  if (record?.failed) return "failing";
  if (record?.failedAt && !(record.answeredAt && record.answeredAt > record.failedAt)) return "unavailable";
  if (record?.answeredAt) return "ok";
  return lacksKey ? "needs-key" : "unused";
}
