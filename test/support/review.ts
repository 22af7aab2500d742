import { fileInputs } from "../../src/features/ingest/file-inputs.js";
import { ingest } from "../../src/features/ingest/ingest.js";
import { refreshDoubts } from "../../src/features/review/refresh.js";
import { testFile } from "./folder.js";
import type { TestCris } from "./installation.js";
import { AUTHOR, ISSUED, item } from "./items.js";

/** Some papers by one author, a year apart. */
export function papersBy(name: string, count: number, fields = {}) {
  return Array.from({ length: count }, (_, at) =>
    item(`${name} ${at}`, { "dc.title": `Paper ${at}`, [ISSUED]: String(2020 + at), [AUTHOR]: name, ...fields }),
  );
}

export async function loadList({ installation }: TestCris, entities: string, ...lines: string[]) {
  const inputs = fileInputs(installation, [testFile("list.csv", lines.join("\n"))], { entities });
  await ingest(installation, inputs, { entities });
}

/**
 * Stores doubts between entities with unlike names, which no comparison replaces. A test of the queue then does not
 * depend on how a matcher scores. Returns the id of each name.
 */
export async function doubt(cris: TestCris, ...pairs: [one: string, other: string, score: number][]) {
  await refreshDoubts(cris.installation, undefined);
  const entities = await cris.entities();
  const ids = Object.fromEntries(entities.map(({ name, id }) => [name, id]));
  for (const [one, other, score] of pairs) {
    const { type } = entities.find(({ name }) => name === one);
    const values = [...[ids[one], ids[other]].sort(), type, score];
    await cris.sql("insert into cris.doubt values ($1, $2, 0, $3, $4, 'they look alike')", ...values);
  }
  return ids;
}
