import { z } from "zod";
import { isUuid } from "../../model/authority.js";

/** All the answers of a request are saved in one turn, for which live events have to wait. */
export const MOST_ANSWERS = 1000;
const MOST_GROUPS = 1000;

const id = z.string().trim().toLowerCase().refine(isUuid, "is not an entity's id");
const groups = z.array(id).max(MOST_GROUPS).default([]);

export const answerSchema = z
  .strictObject({
    entity: id.describe("The entity that the question is about"),
    same: groups.describe("The groups to merge into it"),
    different: groups.describe("The groups to keep apart from it"),
    asOf: z.int32().min(0).optional().describe("The question's `asOf`"),
  })
  .superRefine(({ entity, same, different }, context) => {
    const ids = [entity, ...same, ...different];
    const repeated = ids.find((one, at) => ids.indexOf(one) !== at);
    if (repeated) context.addIssue(`The answer names ${repeated} twice.`);
    if (ids.length === 1) context.addIssue("Name at least one group as the same or as different.");
  });

export type CheckedAnswer = z.output<typeof answerSchema>;
