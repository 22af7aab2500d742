import { z } from "zod";
import { SourceError } from "../../model/errors.js";
import type { HttpClient, HttpReply, HttpRequest } from "../../plugin/source-context.js";
import type { DSpaceRepository } from "../../runtime/config/dspace.js";
import { explanationOf, refusal } from "./refusal.js";
import { Session } from "./session.js";

/** DSpace silently limits a page to this many items. A site may have set a lower limit. */
export const PAGE_SIZE = 100;

const restItem = z.looseObject({ uuid: z.string() });
const paging = z.object({ totalElements: z.number(), totalPages: z.number() });
const root = z.object({
  type: z.literal("root"),
  dspaceVersion: z.string().nullish(),
  crisVersion: z.unknown().optional(),
});
const itemList = z.object({ _embedded: z.object({ items: z.array(restItem) }).optional(), page: paging });
// An entry of the index whose item has gone has nothing embedded.
const hit = z.object({ _embedded: z.object({ indexableObject: restItem.nullish() }).nullish() });
const searchReply = z.object({
  _embedded: z.object({
    searchResult: z.object({ _embedded: z.object({ objects: z.array(hit) }).optional(), page: paging }),
  }),
});

/** An item as DSpace sent it: unchecked, and with its hidden fields. It must never be stored or logged. */
export type RestItem = z.infer<typeof restItem>;

export interface PatchOperation {
  readonly op: "add" | "remove" | "replace";
  readonly path: string;
  readonly value?: unknown;
}

export interface Hits {
  readonly items: readonly RestItem[];
  /** How many match, of which `items` may be only the first. */
  readonly total: number;
}

interface Server {
  /** DSpace 10 and DSpace-CRIS leave out values by their language and their security level. */
  readonly filtersValues: boolean;
  readonly isAdministrator: boolean;
}

/** The REST API of DSpace 7 to 10 and DSpace-CRIS. It takes one request at a time. */
export class DSpaceClient {
  readonly #session: Session;
  readonly #filtersValues: boolean;
  readonly isAdministrator: boolean;
  /** Whether a field may have values that this account is not shown. */
  readonly hidesValues: boolean;
  /** DSpace's clock when the connection was made, in milliseconds, rounded down to a second. */
  readonly connectedAt: number;

  private constructor(session: Session, { filtersValues, isAdministrator }: Server, connectedAt: number) {
    this.#session = session;
    this.#filtersValues = filtersValues;
    this.isAdministrator = isAdministrator;
    this.hidesValues = filtersValues && !isAdministrator;
    this.connectedAt = connectedAt;
  }

  /** Logs in, and finds out what kind of server this is. Paths given to `http` are below the repository's `url`. */
  static async connect(
    http: HttpClient,
    { url, user, password }: Pick<DSpaceRepository, "url" | "user" | "password">,
  ): Promise<DSpaceClient> {
    const base = /\/api\/?$/.test(new URL(url).pathname) ? [] : ["api"];
    const api: HttpClient = {
      request: (request) => http.request({ ...request, url: [...base, request.url].filter(Boolean).join("/") }),
    };
    // The root is checked before logging in, so that the password is never sent to a mistyped address.
    const reply = await api.request({ url: "" });
    const isJson = reply.status === 200 && /json/.test(String(reply.headers["content-type"]));
    const about = isJson ? root.safeParse(reply.json()).data : undefined;
    if (!about) {
      throw new SourceError(
        "bad-request",
        `The repository's url answered ${reply.status}, but not as the REST API of DSpace 7 or later. It usually ends in /server`,
      );
    }
    const account = user !== undefined && password !== undefined ? { user, password } : undefined;
    const session = new Session(api, account);
    const major = Number(/\d+/.exec(about.dspaceVersion ?? "")?.[0]);
    const server = {
      filtersValues: major >= 10 || about.crisVersion != null,
      // Only an administrator may list all items.
      isAdministrator: !!account && (await session.read({ url: "core/items", query: { size: 1 } })).status === 200,
    };
    return new DSpaceClient(session, server, Date.parse(String(reply.headers.date)) || Date.now());
  }

  /** Throws unless DSpace answers and takes the account. */
  async check(): Promise<void> {
    bodyOf("confirm the login", await this.#session.read({ url: "authn/status" }), z.object({}));
  }

  /** The first page of a Solr query. Later pages are never asked for, since they shift while editors work. */
  async search(query: string, size: number = PAGE_SIZE): Promise<Hits> {
    // The default configuration leaves out withdrawn and private items.
    const configuration = this.isAdministrator ? "administrativeView" : undefined;
    const reply = await this.#read("discover/search/objects", { dsoType: "item", query, size, configuration });
    const { _embedded, page } = bodyOf("search", reply, searchReply)._embedded.searchResult;
    const items = (_embedded?.objects ?? []).flatMap((object) => object._embedded?.indexableObject ?? []);
    return { items, total: page.totalElements };
  }

  /** Every archived item, from DSpace's database and not its index. It needs an administrator. */
  async *archivedItems(): AsyncIterable<readonly RestItem[]> {
    for (let page = 0, pages = 1; page < pages; page++) {
      const list = bodyOf("list items", await this.#read("core/items", { page, size: PAGE_SIZE }), itemList);
      pages = list.page.totalPages;
      yield list._embedded?.items ?? [];
    }
  }

  /** `closed` is an item that this account may not read. */
  async item(id: string): Promise<RestItem | "deleted" | "closed"> {
    const reply = await this.#read(itemPath(id));
    // Only an error in DSpace's own format counts. A misconfigured proxy answers 404 for every item.
    if (reply.status !== 200 && explanationOf(reply) !== undefined) {
      if (reply.status === 404) return "deleted";
      if (reply.status === 401 || reply.status === 403) return "closed";
    }
    return bodyOf("read the item", reply, restItem);
  }

  async patch(id: string, operations: readonly PatchOperation[]): Promise<RestItem> {
    return bodyOf("change the item", await this.#write("PATCH", itemPath(id), operations), restItem);
  }

  /** After an `unavailable` error, nobody knows whether the item exists. */
  async create(collection: string, item: object): Promise<RestItem> {
    const reply = await this.#write("POST", "core/items", item, { owningCollection: collection });
    return bodyOf(`create an item in the collection ${collection}`, reply, restItem);
  }

  #read(url: string, query?: HttpRequest["query"]): Promise<HttpReply> {
    return this.#session.read({ url, query: this.#inAllLanguages(query) });
  }

  #write(method: "POST" | "PATCH", url: string, body: object, query?: HttpRequest["query"]): Promise<HttpReply> {
    const headers = { "content-type": "application/json" };
    return this.#session.write({
      method,
      url,
      query: this.#inAllLanguages(query),
      headers,
      body: JSON.stringify(body),
    });
  }

  /** Asks for the values in every language. A server that does not filter by language refuses this projection. */
  #inAllLanguages(query: HttpRequest["query"]): HttpRequest["query"] {
    return this.#filtersValues ? { ...query, projection: "allLanguages" } : query;
  }
}

function itemPath(id: string): string {
  return `core/items/${encodeURIComponent(id)}`;
}

function bodyOf<Body>(task: string, reply: HttpReply, shape: z.ZodType<Body>): Body {
  if (reply.status >= 300) throw refusal(task, reply);
  const { data } = shape.safeParse(reply.json());
  if (data === undefined)
    throw new SourceError("unavailable", `DSpace gave a reply of an unknown form when asked to ${task}`);
  return data;
}
