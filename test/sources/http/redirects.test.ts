import { expect, test } from "vitest";
import { inTurn, standIn } from "../../support/loopback.js";
import { clientFor, failureOf } from "./client.js";

const to = (location: string, status = 302) => ({ status, headers: { location } });

test("credentials follow a redirect within the origin, and never out of it", async () => {
  const other = await standIn(() => ({ body: "here" }));
  const home = await standIn(inTurn(to("/moved"), to(`${other.url}/there`)));

  const reply = await clientFor({ url: home.url.replace("//", "//ann:p%40ss@") }).request({
    url: "x",
    headers: { Accept: "text/csv", "X-Api-Key": "k", Cookie: "c=1" },
  });

  expect(home.requests[1].headers).toMatchObject({ authorization: `Basic ${btoa("ann:p@ss")}`, "x-api-key": "k" });
  const { accept, authorization, cookie, "x-api-key": key } = other.requests[0].headers;
  expect([accept, authorization, cookie, key]).toEqual(["text/csv", undefined, undefined, undefined]);
  expect([reply.url, reply.text()]).toEqual([`${other.url}/there`, "here"]);
});

test("a body follows a 307 within the origin, and never out of it", async () => {
  const other = await standIn(() => ({}));
  const home = await standIn(inTurn(to("/moved", 307), to(other.url, 307)));

  const error = await failureOf(clientFor({ url: home.url }).request({ url: "x", method: "POST", body: "secret" }));

  expect(home.requests[1]).toMatchObject({ method: "POST", path: "/moved", body: "secret" });
  expect([error.failure, other.requests]).toEqual(["bad-request", []]);
});

test("a 303 is followed with a GET, whose failure does not repeat the POST", async () => {
  const { url, requests } = await standIn(inTurn(to("/result", 303), { status: 503 }, { body: "done" }));

  const reply = await clientFor({ url }).request({ url: "x", method: "POST", body: "once" });

  expect(reply.text()).toBe("done");
  expect(requests.map(({ method, body }) => method + body)).toEqual(["POSTonce", "GET", "GET"]);
});

test("a 302 in answer to a POST is left to the caller", async () => {
  const { url, requests } = await standIn(() => to("/sign-in"));

  expect([(await clientFor({ url }).request({ url: "x", method: "POST" })).status, requests.length]).toEqual([302, 1]);
});

test.each([
  ["/x", "more than 5 times"],
  ["data:,hello", "no http(s) address"],
])("a redirect to %s ends for good", async (location, words) => {
  const { url } = await standIn(() => to(location));

  expect(await failureOf(clientFor({ url }).request({ url: "x" }))).toMatchObject({
    failure: "bad-request",
    message: expect.stringContaining(words),
  });
});
