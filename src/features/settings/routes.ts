import { z } from "zod";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { replies } from "../common/routes/schemas.js";
import { getSetting, listSettings, setSetting, unsetSetting } from "./settings.js";

const settingSchema = z
  .object({ key: z.string(), value: z.unknown(), origin: z.enum(["setting", "file", "default", "global"]) })
  .meta({ id: "Setting" });
const params = z.object({ key: z.string() });

export function addSettingRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/api/settings", {
    summary: "Every run-time setting, with the value in force",
    response: replies(z.object({ settings: z.array(settingSchema) })),
    handler: async () => ({ settings: await listSettings(installation) }),
  });
  route(app, "GET", "/api/settings/:key", {
    summary: "One setting",
    params,
    response: replies(settingSchema),
    handler: (request) => getSetting(installation, request.params.key),
  });
  route(app, "PUT", "/api/settings/:key", {
    summary: "Set a value",
    params,
    body: z.object({ value: z.union([z.boolean(), z.string(), z.number()]) }),
    response: replies(settingSchema),
    handler: (request) => setSetting(installation, request.params.key, request.body.value),
  });
  route(app, "DELETE", "/api/settings/:key", {
    summary: "Go back to the configuration file's value",
    params,
    response: replies(settingSchema.nullable()),
    handler: async (request) => (await unsetSetting(installation, request.params.key)) ?? null,
  });
}
