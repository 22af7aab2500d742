import { z } from "zod";
import { SourceError } from "../../../model/errors.js";
import type { HttpClient } from "../../../plugin/source-context.js";
import type { BlockDefinitions, FieldDefinition } from "./block.js";

const simpleField = z.object({
  name: z.string(),
  type: z.string(),
  multiple: z.boolean(),
  isRequired: z.boolean().default(false),
  controlledVocabularyValues: z.array(z.string()).default([]),
});
const field = simpleField.extend({ childFields: z.record(z.string(), simpleField).default({}) });
const listReply = z.object({ data: z.array(z.object({ name: z.string() })).min(1) });
const blockReply = z.object({
  data: z.object({ name: z.string(), displayName: z.string(), fields: z.record(z.string(), field) }),
});

/** Asks a Dataverse installation for its metadata blocks. Throws a `SourceError` when it does not tell. */
export async function fetchBlocks(http: HttpClient): Promise<BlockDefinitions[]> {
  const blocks: BlockDefinitions[] = [];
  for (const { name } of (await ask(http, "api/metadatablocks", listReply)).data) {
    const { data } = await ask(http, `api/metadatablocks/${encodeURIComponent(name)}`, blockReply);
    const listed = Object.values(data.fields);
    // Some releases list each child a second time, beside its parent.
    const children = new Set(listed.flatMap(({ childFields }) => Object.values(childFields).map(({ name }) => name)));
    const fields = listed
      .filter((one) => !children.has(one.name))
      .flatMap((parent) => [
        definitionOf(parent, data.name, undefined),
        ...Object.values(parent.childFields).map((child) => definitionOf(child, data.name, parent.name)),
      ]);
    blocks.push({ names: new Map([[data.name, data.displayName]]), fields });
  }
  return blocks;
}

function definitionOf(given: z.output<typeof simpleField>, block: string, parent: string | undefined): FieldDefinition {
  const { name, type, multiple, isRequired: required, controlledVocabularyValues: terms } = given;
  return { name, type: type.toLowerCase(), multiple, required, block, parent, terms: terms.map((term) => [term]) };
}

async function ask<Reply>(http: HttpClient, url: string, schema: z.ZodType<Reply>): Promise<Reply> {
  const reply = await http.request({ url, headers: { accept: "application/json" } });
  if (reply.status !== 200) throw new SourceError("unavailable", `Dataverse answered ${url} with ${reply.status}`);
  const { data, error } = schema.safeParse(reply.json());
  if (data) return data;
  const place = error?.issues[0]?.path.join(".") || "the reply";
  throw new SourceError(
    "unavailable",
    `Dataverse's answer to ${url} describes no blocks: ${place} is missing or wrong`,
  );
}
