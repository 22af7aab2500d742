import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { orcidFiller } from "../../fillers/orcid/filler.js";
import { clientFor, failureOf } from "../sources/http/client.js";
import { inTurn, standIn } from "../support/loopback.js";
import { orcidError, orcidId, orcidRecord, orcidRegistry } from "../support/orcid.js";

const [ANN, OLD] = [orcidId(1), orcidId(2)];
const registry = orcidRegistry({ [ANN]: { given: "Ann" } });
const ANNS_PROFILE = { values: [{ property: "givenName", value: "Ann", visibility: 1 }], identifiers: {} };
const mergedInto = (id: string, old: string) => orcidError(301, 9007, `See https://orcid.org/${id}, not ${old}`);

async function orcid(handler, credentials = {}) {
  const { url, requests } = await standIn(handler);
  const settings = { url: `${url}/v3.0`, tokenUrl: `${url}/token`, ...credentials };
  const http = clientFor(settings, { source: "orcid", attempts: 1 });
  return { requests, fill: (id = ANN) => orcidFiller.fromSource(id, { http, settings }) };
}

test("a profile costs one request", async () => {
  const { fill, requests } = await orcid(registry);

  expect(await fill()).toEqual(ANNS_PROFILE);
  expect(requests.map(({ path, headers }) => [path, headers.accept, headers.authorization])).toEqual([
    [`/v3.0/${ANN}/record`, "application/json", undefined],
  ]);
});

test.each([
  ["a redirect", { status: 301, headers: { location: `/v3.0/${ANN}/record` } }],
  ["an error body", mergedInto(ANN, OLD)],
])("a merged iD leads to its successor through %s", async (_, answer) => {
  const { fill } = await orcid((request) => (request.path.includes(OLD) ? answer : registry(request)));

  expect(await fill(OLD)).toEqual({ ...ANNS_PROFILE, successor: ANN });
});

test("merges that go round in a circle end", async () => {
  const { fill } = await orcid(({ path }) => (path.includes(OLD) ? mergedInto(ANN, OLD) : mergedInto(OLD, ANN)));

  expect((await failureOf(fill())).message).toContain("more than 5 merges");
});

test.each([
  ["unknown", orcidError(404, 9016), "not-found", `ORCID record ${ANN} does not exist`],
  ["locked", orcidError(409, 9018), "not-found", "is locked"],
  ["deactivated", orcidError(409, 9044), "not-found", "has been deactivated"],
  ["unclaimed", orcidError(409, 9036), "not-found", "has not been claimed"],
  ["blanked", { json: orcidRecord(ANN, { given: "Given Names Deactivated" }) }, "not-found", "has been deactivated"],
  ["merged into nothing", orcidError(301, 9007), "not-found", "does not name"],
  ["in an unknown state", orcidError(409, 9999), "bad-request", "HTTP 409, error 9999"],
  ["somebody else's", { json: orcidRecord(OLD) }, "bad-request", "reported no merge"],
  ["forbidden", { status: 403, body: "<html>" }, "refused", "HTTP 403"],
  ["a web page", { body: "<html>" }, "unavailable", "not JSON"],
  ["other JSON", { json: { status: "maintenance" } }, "unavailable", "not a record"],
  ["null", { json: null }, "unavailable", "not a record"],
  ["out of reach", { status: 503 }, "unavailable", "answered 503"],
])("a record that is %s", async (_, answer, failure, words) => {
  const { fill } = await orcid(() => answer);

  expect(await failureOf(fill())).toMatchObject({ failure, message: expect.stringContaining(words) });
});

test("text that is no iD never becomes a path", async () => {
  const { fill, requests } = await orcid(registry);

  expect([(await failureOf(fill(`../${ANN}`))).failure, requests]).toEqual(["bad-request", []]);
});

describe("with client credentials", () => {
  const credentials = { clientId: "APP-1", clientSecret: "hush-secret" };
  const token = (name: string) => ({ json: { access_token: name } });

  /** A registry that hands out these answers when asked for a token, and accepts only the token "good". */
  function guarded(...tokenAnswers) {
    const nextToken = inTurn(...tokenAnswers);
    return orcid((request, response) => {
      if (request.path === "/token") return nextToken(request, response);
      const { authorization } = request.headers;
      return authorization === "Bearer good" ? registry(request) : { status: 401, json: { rejected: authorization } };
    }, credentials);
  }
  const tokenRequests = (requests) => requests.filter(({ path }) => path === "/token");

  test("concurrent and later calls share one token", async () => {
    const { fill, requests } = await guarded(token("good"));

    await Promise.all([fill(), fill(), fill()]);

    expect(await fill()).toEqual(ANNS_PROFILE);
    expect(tokenRequests(requests).map(({ body }) => body)).toEqual([
      "client_id=APP-1&client_secret=hush-secret&grant_type=client_credentials&scope=%2Fread-public",
    ]);
  });

  test("a rejected token is renewed once for all who held it", async () => {
    const { fill, requests } = await guarded(token("revoked"), token("good"));

    expect(await Promise.all([fill(), fill()])).toEqual([ANNS_PROFILE, ANNS_PROFILE]);
    expect(tokenRequests(requests)).toHaveLength(2);
  });

  test("a failure to get a token is not remembered", async () => {
    const { fill } = await guarded({ status: 503 }, token("good"));

    expect((await failureOf(fill())).failure).toBe("unavailable");
    expect(await fill()).toEqual(ANNS_PROFILE);
  });

  test.each([
    ["token", token("hush-token"), 2],
    ["secret", { status: 401, json: { error_description: "hush-secret is wrong" } }, 1],
  ])("a bad %s is reported without being repeated", async (_, answer, asked) => {
    const { fill, requests } = await guarded(answer);

    const error = await failureOf(fill());

    expect([error.failure, tokenRequests(requests).length]).toEqual(["refused", asked]);
    expect(inspect(error)).not.toContain("hush");
  });

  test("half of them is a configuration error", () => {
    expect(() => orcidFiller.check({ clientId: "APP-1" })).toThrow("set both clientId and clientSecret");
  });
});
