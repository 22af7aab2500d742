import { z } from "zod";
import type { App } from "../features/common/routes/app.js";
import { InputError } from "../model/errors.js";
import { MOST_FAULTS } from "../model/limits.js";

/** Refuses query parameters that a route does not declare. If ignored, a misspelt filter would match everything. */
export function refuseUnknownParameters(app: App): void {
  app.addHook("preValidation", async ({ query, routeOptions }) => {
    const declared = routeOptions.schema?.querystring;
    const known = declared instanceof z.ZodObject ? Object.keys(declared.shape) : [];
    const unknown = Object.keys(query as object).filter((name) => !known.includes(name));
    if (unknown.length === 0) return;
    throw new InputError(unknown.slice(0, MOST_FAULTS).map((name) => ({ at: name, message: refusal(known) })));
  });
}

function refusal(known: readonly string[]): string {
  const advice = known.length > 0 ? `this route takes ${known.join(", ")}` : "this route takes none";
  return `unknown query parameter; ${advice}`;
}
