import { z } from "zod";
import { TENSES } from "../../model/period.js";
import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { pageOf, paging, replies } from "../common/routes/schemas.js";
import { listMemberships } from "./memberships.js";

const membershipSchema = z.object({
  researcher: z.uuid(),
  researcherName: z.string(),
  unit: z.uuid().nullable().describe("Null if no orgunit matches what the list says"),
  unitName: z.string(),
  from: z.string().nullable().describe("A year, a month or a day"),
  until: z.string().nullable().describe("The last year, month or day"),
  state: z.enum(TENSES),
  source: z.string(),
});

export function addMembershipRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/api/entities/:id/memberships", {
    summary: "A researcher's units, or a unit's members, the present ones first",
    params: z.object({ id: z.string() }),
    querystring: z.object({ state: z.enum(TENSES).optional(), ...paging }),
    response: replies(pageOf(membershipSchema)),
    handler: async ({ params, query: { state, page, size } }) => {
      const all = await listMemberships(installation, { entity: params.id, state });
      return { results: all.slice(page * size, (page + 1) * size), total: all.length, page, size };
    },
  });
}
