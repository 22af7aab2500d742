import { Readable } from "node:stream";
import type { FastifyReply } from "fastify";
import { z } from "zod";
import { CITATION_WRITERS } from "../../formats/write/citations/formats.js";
import { CITATION_FORMATS, type WorkFilter, type WorkList } from "../../model/outputs.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Audience } from "../../store/read-entities.js";
import { OPEN } from "../common/routes/access.js";
import { type App, route } from "../common/routes/app.js";
import { paging, replies } from "../common/routes/schemas.js";
import { listWorks, writeWorks } from "./outputs.js";
import { collaborators, report } from "./report.js";
import { reportCsv } from "./report-table.js";
import { collaboratorsSchema, reportSchema, workFilter, workListSchema } from "./schemas.js";

const WITHOUT_TOKEN = "Without the token: public items, active entities and public values only.";
const AS_A_FILE = "Gives the whole as a file, in place of a page of JSON";

const listQuery = z.object({
  ...workFilter,
  format: z.enum(CITATION_FORMATS).optional().describe(AS_A_FILE),
  ...paging,
});

export function addReportRoutes(app: App, installation: Installation): void {
  const open = { description: WITHOUT_TOKEN, security: OPEN };

  async function sendWorks(
    reply: FastifyReply,
    audience: Audience,
    query: z.output<typeof listQuery> & WorkFilter,
  ): Promise<WorkList> {
    if (!query.format) return listWorks(installation, audience, query, query);
    const pieces = await writeWorks(installation, audience, query, query.format);
    const { mediaType, extension } = CITATION_WRITERS[query.format];
    return sendFile(reply, `works.${extension}`, mediaType, Readable.from(pieces, { objectMode: false }));
  }

  route(app, "GET", "/api/outputs", {
    summary: "All works, newest first, with their citations",
    ...open,
    querystring: listQuery,
    response: replies(workListSchema),
    handler: ({ query, audience }, reply) => sendWorks(reply, audience, query),
  });

  route(app, "GET", "/api/entities/:id/outputs", {
    summary: "An entity's works, each once and newest first, with their citations",
    ...open,
    params: z.object({ id: z.string() }),
    querystring: listQuery,
    response: replies(workListSchema),
    handler: ({ params, query, audience }, reply) => sendWorks(reply, audience, { ...query, entity: params.id }),
  });

  route(app, "GET", "/api/entities/:id/collaborators", {
    summary: "The researchers, partners and funders that share the most works with an entity",
    ...open,
    params: z.object({ id: z.string() }),
    response: replies(collaboratorsSchema),
    handler: ({ params, audience }) => collaborators(installation, audience, params.id),
  });

  route(app, "GET", "/api/reports/:role", {
    summary: "The works of each entity of a type, counted by year and by type of work",
    ...open,
    params: z.object({ role: z.string().describe("A type of entity, or `funder`") }),
    querystring: z.object({
      ...workFilter,
      within: z.string().optional().describe("The id of a unit: only it and its sub-units, or their members"),
      name: z.string().max(500).optional().describe("Words that the name's words start with, in any order"),
      format: z.literal("csv").optional().describe(AS_A_FILE),
      ...paging,
    }),
    response: replies(reportSchema),
    handler: async ({ params, query: { format, page, size, ...query }, audience }, reply) => {
      if (!format) return report(installation, audience, params.role, { ...query, page, size });
      const whole = await report(installation, audience, params.role, query);
      return sendFile(reply, "report.csv", "text/csv", reportCsv(whole));
    },
  });
}

/** A file is not the JSON that its route describes, so the result has to fit the type of any reply. */
function sendFile(reply: FastifyReply, name: string, mediaType: string, content: string | Readable): never {
  const disposition = `attachment; filename="${name}"`;
  return reply.type(`${mediaType}; charset=utf-8`).header("content-disposition", disposition).send(content) as never;
}
