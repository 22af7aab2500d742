import { z } from "zod";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { replies } from "../common/routes/schemas.js";
import { listFields, startAddingField, startRemovingField } from "./fields.js";
import { fieldSchema, suggestionSchema } from "./schemas.js";
import { suggestFields } from "./suggest-fields.js";

const changeSchema = fieldSchema.extend({ run: z.int().describe("The run that brings the stored items into line") });
const params = z.object({ field: z.string() });

export function addFieldRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/api/fields", {
    summary: "The controlled fields, each with the type of entity that it links to",
    response: replies(z.object({ fields: z.array(fieldSchema) })),
    handler: async () => ({ fields: await listFields(installation) }),
  });
  route(app, "GET", "/api/fields/suggestions", {
    summary: "The stored items' other fields that seem to name entities",
    response: replies(z.object({ suggestions: z.array(suggestionSchema) })),
    handler: async () => ({ suggestions: await suggestFields(installation) }),
  });
  route(app, "PUT", "/api/fields/:field", {
    summary: "Make a field controlled, and link its stored values",
    params,
    body: z.strictObject({ entity: z.string() }),
    response: replies(changeSchema, 202),
    async handler({ params, body }, reply) {
      const change = await startAddingField(installation, params.field, body.entity);
      reply.code(202).header("location", `/api/runs/${change.run}`);
      return change;
    },
  });
  route(app, "DELETE", "/api/fields/:field", {
    summary: "Stop controlling a field, and drop its links",
    params,
    response: replies(changeSchema, 202),
    async handler({ params }, reply) {
      const change = await startRemovingField(installation, params.field);
      reply.code(202).header("location", `/api/runs/${change.run}`);
      return change;
    },
  });
}
