import { isUuid } from "../../model/authority.js";
import { NotFoundError } from "../../model/errors.js";
import type { Question, QuestionPage, QuestionQuery } from "../../model/review.js";
import { storable } from "../../model/storable.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Db } from "../../store/database.js";
import { readSurvivors } from "../../store/merges.js";
import { readDepartment } from "./department.js";
import { lastDecision } from "./outdated.js";
import { rankQuestions } from "./rank.js";
import { refreshDoubts } from "./refresh.js";
import { readSides, sideBySide } from "./sides.js";
import { weighDoubts } from "./worth.js";

/** The review queue: questions about trusted entities first, and otherwise in order of worth. */
export async function findQuestions(
  installation: Installation,
  query: QuestionQuery,
  patienceMs?: number,
): Promise<QuestionPage> {
  const { type, staff = false, department, entity, all = false, page = 0, size = 20 } = query;
  await refreshDoubts(installation, patienceMs);
  await weighDoubts(installation.database);
  return installation.database.snapshot(async (db) => {
    const filter = {
      type: type && storable(type),
      staff,
      among: department === undefined ? undefined : await readDepartment(db, storable(department)),
      entity: entity === undefined ? undefined : await survivorOf(db, entity),
      all: all || entity !== undefined,
    };
    const { questions, total, minor } = await rankQuestions(db, filter, page * size, size);
    const sides = await readSides(
      db,
      questions.flatMap(({ entity, groups }) => [entity, ...groups.map(({ id }) => id)]),
    );
    const asOf = await lastDecision(db);
    const results = questions.map(({ entity, groups, worth }): Question => {
      const show = sideBySide(
        sides,
        entity,
        groups.map(({ id }) => id),
      );
      return {
        entity: show(entity),
        groups: groups.map(({ id, score, reason }) => ({ ...show(id), score: rounded(score), reason })),
        worth: rounded(worth),
        asOf,
      };
    });
    return { results, total, minor, page, size };
  });
}

async function survivorOf(db: Db, id: string): Promise<string> {
  const [survivor] = isUuid(id) ? (await readSurvivors(db, [id])).values() : [];
  if (!survivor) throw new NotFoundError(`There is no entity ${id}.`);
  return survivor.id;
}

function rounded(figure: number): number {
  return Math.round(figure * 100) / 100;
}
