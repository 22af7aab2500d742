import { beforeEach, expect, test, vi } from "vitest";
import { isLoopback } from "../../../src/sources/http/loopback.js";
import { clientFor, failureOf, recordingLimiter } from "./client.js";

// With axios replaced, nothing in this file can open a connection, even if the guard were broken.
const { send } = vi.hoisted(() => ({ send: vi.fn() }));
vi.mock("axios", () => ({ default: { request: send } }));
beforeEach(async () => {
  send.mockReset();
  expect((await import("axios")).default.request, "the replacement of axios").toBe(send);
});

const OUTSIDE = "https://registry.invalid";
const answer = (status: number, headers = {}) => ({ status, headers, data: Buffer.alloc(0) });

test.each(["localhost", "LOCALHOST:80", "127.0.0.1", "127.8.9.1", "2130706433", "[::1]", "[::ffff:127.0.0.1]"])(
  "%s is loopback",
  (host) => expect(isLoopback(new URL(`http://${host}`))).toBe(true),
);

test.each(["127.0.0.1.invalid", "localhost.invalid", "localhost@a.invalid", "192.0.2.1", "0.0.0.0", "[2001:db8::1]"])(
  "%s is not loopback",
  (host) => expect(isLoopback(new URL(`http://${host}`))).toBe(false),
);

test("offline, an outside address waits for later without a slot or a connection", async () => {
  const { limiter, intervals } = recordingLimiter();

  const error = await failureOf(clientFor({ url: OUTSIDE }, { limiter }).request({ url: "x" }));

  expect(error).toMatchObject({ failure: "unavailable", message: expect.stringContaining("CRIS_OFFLINE") });
  expect([intervals, send.mock.calls]).toEqual([[], []]);
});

test("offline, a redirect does not lead outside either", async () => {
  send.mockResolvedValue(answer(302, { location: OUTSIDE }));

  const error = await failureOf(clientFor({ url: "http://127.0.0.1" }).request({ url: "x" }));

  expect(error.failure).toBe("unavailable");
  expect(send.mock.calls.map(([{ url }]) => url)).toEqual(["http://127.0.0.1/x"]);
});

test("online, an outside address is left to the environment's proxy settings", async () => {
  send.mockResolvedValue(answer(200));

  await clientFor({ url: OUTSIDE }, { offline: false }).request({ url: "x" });

  expect(send.mock.calls.map(([{ url, proxy }]) => [url, proxy])).toEqual([[`${OUTSIDE}/x`, undefined]]);
});
