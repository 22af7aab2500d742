import { expect, inject, onTestFinished, test } from "vitest";
import { sharedRateLimiter } from "../../../src/sources/http/shared-rate-limiter.js";
import { Database } from "../../../src/store/database.js";
import { testCris } from "../../support/installation.js";
import { byName } from "../../support/items.js";
import { urlOf } from "../../support/postgres.js";

// Slots so far apart that the time which the test itself takes is lost in rounding.
const HOUR = 3_600_000;
const inHours = (ms: number) => Math.round(ms / HOUR);

test("an outage of the database reaches a filler as a reason to try later", async () => {
  const database = new Database(urlOf(inject("postgresUrl"), "absent"));
  onTestFinished(() => database.close());

  await expect(sharedRateLimiter(database.db).reserve("orcid", HOUR, HOUR)).rejects.toMatchObject({
    failure: "unavailable",
  });
});

test("workers share a source's slots, one that would wait too long books none, and sources are apart", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  const other = await testCris(byName(), { run: "nothing", env: cris.env });
  const [one, two] = [cris, other].map(({ installation }) => sharedRateLimiter(installation.db));

  const waits = await Promise.all([one, two, one, two].map((limiter) => limiter.reserve("orcid", HOUR, 9 * HOUR)));
  expect(waits.map(inHours).sort()).toEqual([0, 1, 2, 3]);
  expect(await one.reserve("orcid", HOUR, HOUR)).toBeGreaterThan(HOUR);
  expect(inHours(await two.reserve("orcid", HOUR, 9 * HOUR))).toBe(4);
  expect(await two.reserve("ror", HOUR, 9 * HOUR)).toBe(0);

  await one.pause("ror", 7 * HOUR);
  await one.pause("ror", 2 * HOUR);
  expect(inHours(await two.reserve("ror", HOUR, 9 * HOUR))).toBe(7);
});
