import { z } from "zod";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { replies } from "../common/routes/schemas.js";
import { rorCandidates } from "./candidates.js";

const candidateSchema = z.object({
  id: z.string(),
  name: z.string(),
  place: z.string(),
  types: z.array(z.string()).readonly(),
  probability: z.number(),
  reason: z.string(),
});

export function addRorRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/api/entities/:id/ror-candidates", {
    summary: "The records of ROR that an orgunit may be, the likeliest first",
    params: z.object({ id: z.string() }),
    querystring: z.object({ search: z.string().max(500).optional().describe("A name with its place, or a ROR id") }),
    response: replies(z.object({ isLoaded: z.boolean(), candidates: z.array(candidateSchema).readonly() })),
    handler: ({ params, query }) => rorCandidates(installation, params.id, query.search),
  });
}
