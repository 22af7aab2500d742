// A DSpace on loopback, with the rules and the traps of the real one's REST API.
import { randomUUID } from "node:crypto";
import type { ServerResponse } from "node:http";
import { isUuid } from "../../../src/model/authority.js";
import { type Answer, type SeenRequest, standIn } from "../loopback.js";
import { Archive, Refused, type Role, type StoredItem, type Version } from "./archive.js";

export const PASSWORD = "p&ss=word +é";
export const PEOPLE = "11111111-1111-4111-8111-111111111111";
export const UNITS = "22222222-2222-4222-8222-222222222222";

const TOKEN_LIFETIME_MS = 1_800_000;
const SORTS = ["score", "dc.title", "dc.date.issued", "dc.date.accessioned"];

/** Sees each request first. `answer` carries it out; the hook may do so, and may give something else back. */
type Hook = (request: SeenRequest, answer: () => Answer) => Answer | undefined | Promise<Answer | undefined>;

export async function standInDSpace(version: Version = "9.1") {
  const dspace = new StandInDSpace(version);
  const { url, requests } = await standIn((request, response) => {
    response.setHeader("date", new Date(dspace.now).toUTCString());
    return dspace.hook(request, () => dspace.answer(request, response));
  });
  return Object.assign(dspace, {
    url: `${url}/server`,
    requests,
    /** The requests that would change an item. */
    writes: () => requests.filter(({ method, path }) => method !== "GET" && path.includes("/core/")),
  });
}

export type TestDSpace = Awaited<ReturnType<typeof standInDSpace>>;

class StandInDSpace extends Archive {
  readonly tokens = new Map<string, { role: Role; expires: number }>();
  /** `rest.search.max.results`. */
  mostResults = 100;
  hook: Hook = (_request, answer) => answer();

  answer(request: SeenRequest, response: ServerResponse): Answer {
    try {
      return this.#route(request, response);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      return { status: error.status, json: { status: error.status, message: error.message, path: request.path } };
    }
  }

  #route({ method, path, headers, body }: SeenRequest, response: ServerResponse): Answer {
    const { pathname, searchParams: query } = new URL(path, "http://127.0.0.1");
    const route = `${method} ${pathname.replace(/^\/server\/api\/?/, "")}`;
    const token = this.tokens.get(headers.authorization ?? "");
    const role = token && token.expires > this.now ? token.role : "anonymous";
    const cookie = /DSPACE-XSRF-COOKIE=([^;]+)/.exec(headers.cookie ?? "")?.[1];
    if (method !== "GET" && (!cookie || cookie !== headers["x-xsrf-token"])) {
      rotateCsrf(response);
      throw new Refused(403, "Access is denied. Invalid CSRF token.");
    }
    if (!cookie && this.version.startsWith("7.")) rotateCsrf(response);
    const allLanguages = query.get("projection") === "allLanguages";
    if (allLanguages && !this.filtersValues) throw new Refused(400, "No such projection");
    const render = (item: StoredItem) => this.render(item, role, allLanguages);
    const allow = (...roles: Role[]) => {
      if (!roles.includes(role)) throw new Refused(role === "anonymous" ? 401 : 403, "Access is denied");
    };

    if (route === "GET ") {
      const versions =
        this.version === "cris"
          ? { dspaceVersion: "DSpace 8.2", crisVersion: "cris-2024.02.04" }
          : { dspaceVersion: `DSpace ${this.version}` };
      return { json: { type: "root", ...versions } };
    }
    if (route === "GET security/csrf" && this.version !== "7.0") {
      rotateCsrf(response);
      return { status: 204 };
    }
    if (route === "GET authn/status") return { json: { okay: true, authenticated: role !== "anonymous" } };
    if (route === "POST authn/login") return this.#logIn(new URLSearchParams(body), role, response);
    if (route === "POST authn/logout") {
      for (const [bearer, held] of this.tokens) if (held.role === role) this.tokens.delete(bearer);
      rotateCsrf(response);
      return { status: 204 };
    }
    if (route === "GET discover/search/objects") {
      const { entries, page } = pageOf(this.#search(query, role), query, this.mostResults);
      const found = entries.flatMap(({ uuid }) => this.items.get(uuid) ?? []);
      const objects = found.map((item) => ({ _embedded: { indexableObject: render(item) } }));
      return { json: { _embedded: { searchResult: { _embedded: { objects }, page } } } };
    }
    if (route === "GET core/items") {
      allow("admin");
      const { entries, page } = pageOf(
        byUuid(this.items).filter(({ inArchive }) => inArchive),
        query,
        1000,
      );
      return { json: { ...(entries.length > 0 && { _embedded: { items: entries.map(render) } }), page } };
    }
    if (route === "POST core/items") {
      allow("admin");
      const collection = query.get("owningCollection") ?? "";
      if (![PEOPLE, UNITS].includes(collection)) throw new Refused(400, "The given owningCollection is invalid");
      return { status: 201, json: render(this.create(collection, JSON.parse(body))) };
    }
    const uuid = /^(?:GET|PATCH) core\/items\/(.+)$/.exec(route)?.[1];
    if (uuid === undefined) throw new Refused(404);
    if (!isUuid(uuid)) throw new Refused(401, "Authentication is required");
    if (this.get(uuid).closed) allow("admin");
    if (method === "GET") return { json: render(this.get(uuid)) };
    allow("editor", "admin");
    return { json: render(this.patch(uuid, JSON.parse(body))) };
  }

  #logIn(form: URLSearchParams, present: Role, response: ServerResponse): Answer {
    const named = (["admin", "editor"] as const).find((role) => form.get("user") === `${role}@library.example`);
    const role = form.size === 0 ? present : form.get("password") === PASSWORD && named;
    if (!role || role === "anonymous") throw new Refused(401, "Authentication failed!");
    const authorization = `Bearer ${randomUUID()}`;
    this.tokens.set(authorization, { role, expires: this.now + TOKEN_LIFETIME_MS });
    rotateCsrf(response);
    return { headers: { authorization } };
  }

  #search(query: URLSearchParams, role: Role) {
    const sort = query.get("sort")?.split(",")[0];
    if (sort && !SORTS.includes(sort)) throw new Refused(422, "Invalid search request");
    const clauses = (query.get("query") ?? "").split(" AND ").map(clauseOf);
    const seesAll = role === "admin" && query.get("configuration") === "administrativeView";
    return byUuid(this.index)
      .filter((item) => seesAll || (item.discoverable && !item.withdrawn && (!item.closed || role === "admin")))
      .filter((item) => !item.superseded || (seesAll && this.version === "cris"))
      .filter((item) => clauses.every((matches) => matches(item)));
  }
}

function clauseOf(clause: string): (item: StoredItem) => boolean {
  const [, field = "", phrase] = /^([\w.]+):"([^"]*)"$/.exec(clause) ?? [];
  if (phrase !== undefined) return ({ metadata }) => !!metadata[field]?.some(({ value }) => value.includes(phrase));
  const [, key, from, to, end] = /^(lastModified|search\.resourceid):\[(\S+) TO (\S+)([\]}])$/.exec(clause) ?? [];
  if (!from || !to) throw new Refused(400, "Error while searching with Discovery");
  const read = (text: string) => (key === "lastModified" ? Date.parse(text) : text);
  const [lowest, highest] = [read(from), read(to)];
  return (item) => {
    const value = key === "lastModified" ? item.modified : item.uuid;
    return value >= lowest && (end === "]" ? value <= highest : value < highest);
  };
}

function byUuid(items: Map<string, StoredItem>) {
  return [...items.values()].sort((a, b) => (a.uuid < b.uuid ? -1 : 1));
}

/** The reply repeats the size that was asked for, even where it was cut. */
function pageOf(all: StoredItem[], query: URLSearchParams, most: number) {
  const [number, size] = [Number(query.get("page") ?? 0), Number(query.get("size") ?? 20)];
  const entries = all.slice(number * size, number * size + Math.min(size, most));
  return { entries, page: { number, size, totalPages: Math.ceil(all.length / size), totalElements: all.length } };
}

function rotateCsrf(response: ServerResponse) {
  const token = randomUUID();
  response.setHeader("DSPACE-XSRF-TOKEN", token);
  response.setHeader("set-cookie", [
    "DSPACE-XSRF-COOKIE=; Path=/server; Max-Age=0; HttpOnly",
    `DSPACE-XSRF-COOKIE=${token}; Path=/server; HttpOnly`,
  ]);
}
