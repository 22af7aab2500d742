import { z } from "zod";
import type { Installation } from "../../pipeline/installation.js";
import type { App } from "../common/routes/app.js";
import { replies } from "../common/routes/schemas.js";
import { getSetting, listFields, listSettings, setSetting, unsetSetting } from "./settings.js";

const settingSchema = z
  .object({ key: z.string(), value: z.unknown(), origin: z.enum(["setting", "file", "default", "global"]) })
  .meta({ id: "Setting" });
const params = z.object({ key: z.string() });

export function addSettingRoutes(app: App, installation: Installation): void {
  app.get(
    "/api/fields",
    {
      schema: {
        summary: "The controlled fields, each with the type of entity that it links to",
        response: replies(z.object({ fields: z.array(z.object({ field: z.string(), entity: z.string() })) })),
      },
    },
    async () => ({ fields: listFields(installation) }),
  );
  app.get(
    "/api/settings",
    {
      schema: {
        summary: "Every run-time setting, with the value in force",
        response: replies(z.object({ settings: z.array(settingSchema) })),
      },
    },
    async () => ({ settings: await listSettings(installation) }),
  );
  app.get(
    "/api/settings/:key",
    { schema: { summary: "One setting", params, response: replies(settingSchema) } },
    (request) => getSetting(installation, request.params.key),
  );
  app.put(
    "/api/settings/:key",
    {
      schema: {
        summary: "Set a value",
        params,
        body: z.object({ value: z.union([z.boolean(), z.string(), z.number()]) }),
        response: replies(settingSchema),
      },
    },
    (request) => setSetting(installation, request.params.key, request.body.value),
  );
  app.delete(
    "/api/settings/:key",
    {
      schema: {
        summary: "Go back to the configuration file's value",
        params,
        response: replies(settingSchema.nullable()),
      },
    },
    async (request) => (await unsetSetting(installation, request.params.key)) ?? null,
  );
}
