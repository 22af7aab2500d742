import { describe, expect, test } from "vitest";
import { changedBetween } from "../../../src/features/harvest/dspace/windows.js";
import { DSpaceClient } from "../../../src/sources/dspace/client.js";
import { Session } from "../../../src/sources/dspace/session.js";
import { createHttpClient } from "../../../src/sources/http/http-client.js";
import { localRateLimiter } from "../../../src/sources/http/rate-limiter.js";
import { PASSWORD, standInDSpace, type TestDSpace } from "../../support/dspace/stand-in.js";
import { standIn } from "../../support/loopback.js";

const ADMIN = { user: "admin@library.example", password: PASSWORD };
const HIDE = [{ op: "replace", path: "/discoverable", value: false }] as const;

function httpAt(url: string) {
  return createHttpClient({ source: "main", settings: { url }, offline: true, limiter: localRateLimiter() });
}

function connect({ url }: { url: string }, account: object = ADMIN) {
  return DSpaceClient.connect(httpAt(url), { url, ...account });
}

function logins({ requests }: TestDSpace) {
  return requests
    .filter(({ path }) => path.endsWith("/authn/login"))
    .map(({ body }) => (body ? "password" : "refresh"));
}

describe("the session", () => {
  test.each(["7.0", "7.6.5", "9.1", "10.0", "cris"] as const)(
    "reads every language and writes on %s",
    async (version) => {
      const dspace = await standInDSpace(version);
      const id = dspace.deposit({ "dc.title": ["Tides", { value: "Gezeiten", language: "de" }] });
      const client = await connect(dspace);

      expect(await client.item(id)).toMatchObject({
        metadata: { "dc.title": [{ value: "Tides" }, { value: "Gezeiten" }] },
      });
      expect(await client.patch(id, HIDE)).toMatchObject({ discoverable: false });
      expect(logins(dspace)).toEqual(["password"]);
      expect(dspace.writes()).toHaveLength(1);
    },
  );

  test("a token is refreshed before it expires, without the password", async () => {
    const dspace = await standInDSpace();
    const session = new Session(httpAt(`${dspace.url}/api`), ADMIN, () => dspace.now);
    for (let step = 0; step < 3; step++, dspace.now += 1_200_000)
      expect((await session.read({ url: "core/items" })).status).toBe(200);

    expect(logins(dspace)).toEqual(["password", "refresh", "refresh"]);
  });

  test("what DSpace shows an expired token is not taken for all there is", async () => {
    const dspace = await standInDSpace();
    const id = dspace.deposit({ "dc.title": "Tides" }, { discoverable: false });
    const client = await connect(dspace);

    dspace.tokens.clear();
    expect((await client.search('dc.title:"Tides"')).total).toBe(1);
    dspace.tokens.clear();
    expect(await client.patch(id, HIDE)).toMatchObject({ uuid: id });
  });

  test("a stale CSRF token is replaced once, and any other 403 is a refusal", async () => {
    const dspace = await standInDSpace();
    const [open, locked] = [dspace.deposit({}), dspace.deposit({}, { refuses: 403 })];
    const client = await connect(dspace);
    dspace.hook = (request, answer) => {
      if (dspace.writes().length === 1) request.headers["x-xsrf-token"] = "stale";
      return answer();
    };

    await client.patch(open, HIDE);
    await expect(client.patch(locked, HIDE)).rejects.toThrow(
      "answered 403 when asked to change the item: Access is denied",
    );
    expect(dspace.writes()).toHaveLength(3);
  });

  test("a wrong password is named as the cause, and not repeated", async () => {
    const refused = connect(await standInDSpace(), { ...ADMIN, password: "tide-table" });
    await expect(refused).rejects.toMatchObject({
      failure: "refused",
      message: "DSpace refused the login. Check the repository's user and password",
    });
  });

  test("an address that is not DSpace's API is sent no password", async () => {
    const site = await standIn(() => ({ headers: { "content-type": "text/html" }, body: "<html></html>" }));
    await expect(connect(site)).rejects.toThrow("usually ends in /server");
    expect(site.requests.map(({ method }) => method)).toEqual(["GET"]);
  });

  test("the address may end in /api, and a proxy's 404 is no deletion", async () => {
    const dspace = await standInDSpace();
    const client = await connect({ url: `${dspace.url}/api/` }, {});
    const id = dspace.deposit({});
    dspace.delete(id);
    expect(await client.item(id)).toBe("deleted");

    dspace.hook = () => ({ status: 404, body: "Not Found" });
    await expect(client.item(id)).rejects.toThrow("answered 404");
  });
});

describe("time windows", () => {
  async function idsBetween(dspace: TestDSpace, from: number, to: number) {
    const ids: string[] = [];
    for await (const { items } of changedBetween(await connect(dspace, {}), from, to))
      ids.push(...items.map(({ uuid }) => uuid));
    return ids;
  }

  test("a crowded millisecond is split by UUID, under a lowered page size and past a stale entry", async () => {
    const dspace = await standInDSpace();
    dspace.mostResults = 7;
    const modified = dspace.now;
    const [stale = "", ...ids] = Array.from({ length: 150 }, () => dspace.deposit({}, { modified }));
    dspace.indexing = false;
    dspace.delete(stale);

    expect((await idsBetween(dspace, modified - 5, modified + 5)).sort()).toEqual(ids.sort());
  });

  test("no item is missed while editors work", async () => {
    const dspace = await standInDSpace();
    dspace.mostResults = 5;
    const start = dspace.now;
    const ids = Array.from({ length: 60 }, () => dspace.deposit({}));
    const end = dspace.now + 1;
    let turn = 0;
    dspace.hook = (_request, answer) => {
      dspace.edit(ids[(turn++ * 37) % ids.length] as string, () => {});
      return answer();
    };
    const first = await idsBetween(dspace, start, end);
    dspace.hook = (_request, answer) => answer();

    expect(first.length).toBeLessThan(ids.length);
    expect(new Set([...first, ...(await idsBetween(dspace, end, dspace.now + 1))])).toEqual(new Set(ids));
  });
});
