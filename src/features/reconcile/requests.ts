// The protocol sends JSON inside a query parameter or a form field.
import { z } from "zod";
import { InputError, messageOf } from "../../model/errors.js";
import { storable } from "../../model/storable.js";
import { tidy } from "../../model/text.js";
import type { Fact, Question } from "./question.js";

const MOST_QUERIES = 100;
const MOST_FACTS = 50;
/** A longer cell is no name. It finds nothing, and does not fail the rows that were sent with it. */
const LONGEST_TEXT = 1000;

const value = z.union([z.string(), z.number(), z.boolean(), z.object({ id: z.string(), name: z.string().optional() })]);

const query = z.object({
  query: z.string().nullish(),
  type: z.union([z.string(), z.array(z.string()).max(20)]).nullish(),
  limit: z.number().min(0).nullish(),
  properties: z
    .array(z.object({ pid: z.string().max(200), v: z.union([value, z.array(value).max(MOST_FACTS)]).nullish() }))
    .max(MOST_FACTS)
    .nullish(),
});

const batch = z
  .record(z.string(), query)
  .refine((queries) => Object.keys(queries).length <= MOST_QUERIES, `send at most ${MOST_QUERIES} queries at once`);

const extension = z.object({
  ids: z.array(z.string()).max(1000),
  properties: z.array(z.object({ id: z.string().max(200) })).max(MOST_FACTS),
});

export interface Query extends Question {
  readonly key: string;
  readonly limit: number;
}

export function readQueries(json: string, allTypes: readonly string[]): Query[] {
  return Object.entries(parse("queries", json, batch)).map(([key, { query, type, limit, properties }]) => {
    const types = [type ?? []].flat().map(cellText).filter(Boolean);
    const facts = (properties ?? []).flatMap(({ pid, v }) => [v ?? []].flat().map((one) => factOf(pid, one)));
    return {
      key,
      text: cellText(query ?? ""),
      types: types.length > 0 ? types : allTypes,
      facts: facts.filter(({ text, entity }) => text || entity).slice(0, MOST_FACTS),
      limit: limit ?? 10,
    };
  });
}

export function readExtension(json: string): { ids: string[]; properties: string[] } {
  const { ids, properties } = parse("extend", json, extension);
  return { ids, properties: properties.map(({ id }) => id) };
}

function factOf(pid: string, given: z.infer<typeof value>): Fact {
  const property = cellText(pid);
  if (typeof given !== "object") return { property, text: cellText(String(given)) };
  return { property, text: cellText(given.name ?? ""), entity: given.id };
}

function cellText(text: string): string {
  return text.length > LONGEST_TEXT ? "" : tidy(storable(text));
}

function parse<Result>(parameter: string, json: string, schema: z.ZodType<Result>): Result {
  let input: unknown;
  try {
    input = JSON.parse(json);
  } catch (cause) {
    throw new InputError([{ at: parameter, message: `is not JSON: ${messageOf(cause)}` }], { cause });
  }
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.map(({ path, message }) => ({ at: [parameter, ...path].join("."), message })),
  );
}
