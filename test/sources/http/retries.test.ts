import { expect, onTestFinished, test, vi } from "vitest";
import { localRateLimiter } from "../../../src/sources/http/rate-limiter.js";
import { retryAfterMs } from "../../../src/sources/http/retry-after.js";
import { inTurn, standIn } from "../../support/loopback.js";
import { clientFor, failureOf, recordingLimiter } from "./client.js";

test.each([408, 429, 500, 503])("a %i that passes is ridden out", async (status) => {
  const { url } = await standIn(inTurn({ status }, { body: "fine" }));

  expect((await clientFor({ url }).request({ url: "x" })).text()).toBe("fine");
});

test("an outage gets three tries, each within the rate limit", async () => {
  const { url, requests } = await standIn(() => ({ status: 503 }));
  const { limiter, intervals } = recordingLimiter();

  const error = await failureOf(clientFor({ url, requestsPerSecond: 4 }, { limiter }).request({ url: "x" }));

  expect([error.failure, requests.length, intervals]).toEqual(["unavailable", 3, [250, 250, 250]]);
});

test("a 4xx is the caller's to judge, and is asked for once", async () => {
  const { url, requests } = await standIn(() => ({ status: 404 }));

  expect([(await clientFor({ url }).request({ url: "x" })).status, requests.length]).toEqual([404, 1]);
});

test("a reply that breaks off is asked for again", async () => {
  const { url, requests } = await standIn((_, response) => {
    if (requests.length > 1) return { body: "whole" };
    response.writeHead(200, { "content-length": 5 }).write("wh", () => response.destroy());
  });

  expect((await clientFor({ url }).request({ url: "x" })).text()).toBe("whole");
});

test.each([
  ["a 502", () => ({ status: 502 }), 1],
  ["a dropped connection", (_, response) => void response.destroy(), 1],
  ["a 429", () => ({ status: 429 }), 3],
])("a POST is repeated only if it cannot have been carried out: %s", async (_, handler, tries) => {
  const { url, requests } = await standIn(handler);

  const error = await failureOf(clientFor({ url }).request({ url: "x", method: "POST", body: "once" }));

  expect([error.failure, requests.length]).toEqual(["unavailable", tries]);
});

test("a POST that found nobody listening is tried again", async () => {
  const { url, close } = await standIn(() => ({}));
  await close();
  const { limiter, intervals } = recordingLimiter();

  const error = await failureOf(clientFor({ url }, { limiter, attempts: 2 }).request({ url: "x", method: "POST" }));

  expect(error.message).toContain("refused the connection");
  expect(intervals).toHaveLength(2);
});

test("a short Retry-After pauses the source, and the request then goes through", async () => {
  const { url } = await standIn(inTurn({ status: 429, headers: { "retry-after": "2" } }, { body: "fine" }));
  const { limiter, pauses } = recordingLimiter();

  expect((await clientFor({ url }, { limiter }).request({ url: "x" })).text()).toBe("fine");
  expect(pauses).toEqual([2000]);
});

test("a long Retry-After is handed back, and keeps other clients away too", async () => {
  const { url, requests } = await standIn(() => ({ status: 429, headers: { "retry-after": "3600" } }));
  const limiter = localRateLimiter();

  const first = await failureOf(clientFor({ url }, { limiter }).request({ url: "x" }));
  const second = await failureOf(clientFor({ url }, { limiter }).request({ url: "y" }));

  expect([first.failure, first.retryAfterMs]).toEqual(["unavailable", 3_600_000]);
  expect([second.failure, requests.length]).toEqual(["unavailable", 1]);
  expect(second.retryAfterMs).toBeGreaterThan(3_000_000);
});

test("nothing is sent before its slot, and a shutdown ends the wait", async () => {
  const { url, requests } = await standIn(() => ({}));
  const shutdown = new AbortController();
  const reserve = async () => {
    setImmediate(() => shutdown.abort());
    return 10_000;
  };
  const limiter = { ...localRateLimiter(), reserve };
  const http = clientFor({ url, requestsPerSecond: 1 / 3600 }, { limiter, signal: shutdown.signal });

  expect((await failureOf(http.request({ url: "x" }))).message).toContain("interrupted");
  expect(requests).toEqual([]);
});

test.each([
  ["120", 120_000],
  ["Mon, 05 Jan 2026 10:01:30 GMT", 90_000],
  ["Mon Jan  5 10:01:30 2026", 90_000],
  ["Mon, 05 Jan 2026 09:00:00 GMT", 0],
  ["99999999999", 86_400_000],
  ["-5", undefined],
  ["soon", undefined],
])("Retry-After: %s", (text, ms) => {
  expect(retryAfterMs({ "retry-after": text, date: "Mon, 05 Jan 2026 10:00:00 GMT" })).toBe(ms);
});

test("the local limiter spaces each source's slots, and books none that is too far off", async () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const limiter = localRateLimiter();
  const reserve = (source = "atlas") => limiter.reserve(source, 100, 150);

  expect([await reserve(), await reserve(), await reserve(), await reserve()]).toEqual([0, 100, 200, 200]);
  expect(await reserve("other")).toBe(0);
  await limiter.pause("atlas", 900);
  await limiter.pause("atlas", 10);
  expect(await reserve()).toBe(900);
  vi.advanceTimersByTime(1000);
  expect(await reserve()).toBe(0);
});
