import type { Entity } from "../../model/entity.js";
import type { Installation } from "../../pipeline/installation.js";
import { loadCounts, loadEntities } from "../../pipeline/load-entities.js";
import type { Scene } from "../../resolve/matching/matcher.js";
import { Evidence } from "../../resolve/people/evidence.js";
import { namesOf } from "../../resolve/people/namesakes.js";
import { addTermsOfNames } from "../../resolve/people/terms.js";
import { KnownEntities, NO_IDS } from "../../resolve/plan/known-entities.js";
import type { Db } from "../../store/database.js";
import { type Audience, describeEntities } from "../../store/read-entities.js";
import { entitiesByIds, searchEntities } from "../../store/search-entities.js";
import { type Inquiry, type Question, understand } from "./question.js";
import { type Candidate, inquiryKeys, type Lead, leadsFor, rank } from "./rank.js";

const WORD_HITS = 10;
const BY_WORDS = { grade: "weak", score: 20, reason: "has these words in its name" } as const;

/** The candidates for each question, the best first. It changes nothing. */
export async function answerQuestions(
  { database, registries }: Installation,
  questions: readonly Question[],
  audience: Audience,
): Promise<Candidate[][]> {
  const inquiries = await registries.read(database.db, questions, understand);
  return database.snapshot(async (db) => {
    const scene = await loadScene(db, inquiries);
    const leads: Lead[][] = [];
    for (const inquiry of inquiries) {
      const found = leadsFor(inquiry, scene);
      leads.push(found.length > 0 ? found : await leadsByWords(db, inquiry, audience));
    }
    const rows = await entitiesByIds(db, [...new Set(leads.flat().map(({ id }) => id))]);
    const entities = new Map((await describeEntities(db, rows, audience)).map((entity) => [entity.id, entity]));
    // A draft is hidden from the public only after ranking, since as a namesake it still casts doubt.
    return inquiries.map((inquiry, at) =>
      rank(inquiry, leads[at] ?? [], entities, scene).filter(({ entity }) => isListed(entity, audience)),
    );
  });
}

export function isListed({ status }: Pick<Entity, "status">, audience: Audience): boolean {
  return status === "active" || (status === "draft" && audience === "administrator");
}

async function loadScene(db: Db, inquiries: readonly Inquiry[]): Promise<Scene> {
  const scene = { known: new KnownEntities(NO_IDS), evidence: new Evidence() };
  const keys = [...new Set(inquiries.flatMap(inquiryKeys))];
  await loadEntities(db, scene.known, { keys, ids: inquiries.flatMap(({ entityId }) => entityId ?? []) });
  const researchers = keys.flatMap((key) => scene.known.withKey(key)).filter(({ type }) => type === "researcher");
  const names = [...inquiries.map(({ text }) => text), ...[...new Set(researchers)].flatMap(namesOf)];
  await loadCounts(db, scene.evidence.corpus, addTermsOfNames(new Set(), names));
  return scene;
}

/** Searches by words when no name fits, as for a family name alone, so that a person still has some to choose from. */
async function leadsByWords(db: Db, { text, types, readings }: Inquiry, audience: Audience): Promise<Lead[]> {
  if (readings.length === 0) return [];
  const statuses = audience === "administrator" ? (["active", "draft"] as const) : (["active"] as const);
  const type = types.length === 1 ? types[0] : undefined;
  const { rows } = await searchEntities(db, { type, name: text, statuses }, 0, WORD_HITS);
  return rows.filter((row) => types.includes(row.type)).map(({ id }) => ({ id, name: BY_WORDS }));
}
