import { grantId, readGrantAgreement } from "../../model/grants.js";
import type { ImportRecord } from "../../model/import-record.js";
import type { JsonObject } from "../../model/untrusted.js";
import type { ImportContext, ImportSource } from "../../plugin/import-source.js";
import type { HttpRequest } from "../../plugin/source-context.js";
import { type TokenIssuer, withToken } from "../http/access-token.js";
import { objectIn, objectsIn } from "./json-reply.js";

const ISSUER: TokenIssuer = { name: "OpenAIRE", source: "openaireFunding", basic: true };
const OPENAIRE_ID = /^\w+::\w+$/;
const PAGE_SIZE = 100;
/** Several funders may use one grant number, but never more than fit on this many pages. */
const MOST_PAGES = 3;

/** Gets a project by OpenAIRE's id, by `<funder>/<number>` or by a grant agreement's URI. */
export const openaireFunding: ImportSource = {
  id: "openaireFunding",
  mapping: "sources/openaireFunding",

  async search(search, { start, size }, context) {
    const query = { search, page: start / size + 1, pageSize: size };
    return context.read(await ask({ url: "projects", query }, context));
  },

  async get(id, context) {
    if (OPENAIRE_ID.test(id)) return context.read(await ask({ url: `projects/${id}` }, context)).records[0];
    const [first = "", ...rest] = id.split("/");
    const { funder, number } = readGrantAgreement(id) ?? { funder: first, number: rest.join("/") };
    // A number without its funder could be anybody's.
    const grant = grantId(funder, number);
    return grant ? findGrant(grant, number, context) : undefined;
  },
};

/** OpenAIRE filters only by its own short names for funders, so it is asked for the number, and the funder is compared here. */
async function findGrant(grant: string, number: string, context: ImportContext): Promise<ImportRecord | undefined> {
  // Our ids are in lower case, and funders' numbers in capitals.
  const written = (number === number.toLowerCase() ? number.toUpperCase() : number).replace(/["\\]/g, "").trim();
  const code = /^[\w./-]+$/.test(written) ? written : `"${written}"`;
  for (let page = 1; page <= MOST_PAGES; page++) {
    const reply = await ask({ url: "projects", query: { code, page, pageSize: PAGE_SIZE } }, context);
    const { total = 0 } = context.read(reply);
    const project = objectsIn(objectIn(reply).results).find((one) => grantsOf(one).includes(grant));
    if (project) return context.map(project);
    if (total <= page * PAGE_SIZE) break;
  }
  return undefined;
}

function grantsOf({ code, fundings }: JsonObject): (string | null)[] {
  return objectsIn(fundings)
    .flatMap(({ name, shortName }) => [name, shortName])
    .map((funder) => grantId(String(funder ?? ""), String(code ?? "")));
}

function ask(request: HttpRequest, context: ImportContext): Promise<string> {
  return withToken(ISSUER, context, (headers) => context.fetch({ ...request, headers }));
}
