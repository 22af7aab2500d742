import { expect, test } from "vitest";
import { setSetting } from "../../../src/features/settings/settings.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, byName, generated, item, JOURNAL } from "../../support/items.js";
import { inTurn, standIn } from "../../support/loopback.js";
import { orcidId, orcidRecord } from "../../support/orcid.js";
import { testQueue } from "../../support/queue.js";

const YEARLY = "0 3 1 1 *";

test("a scheduled reprocess applies today's settings to its field, and a scheduled refresh tries waiting fills", async () => {
  const orcid = await standIn(inTurn({ body: "Back soon" }, { json: orcidRecord(orcidId(1), { given: "Adaline" }) }));
  const schedules = {
    journals: { task: "reprocess", cron: YEARLY, field: JOURNAL },
    profiles: { task: "refresh", cron: YEARLY },
  };
  const cris = await testCris(byName({ schedules, sources: { orcid: { url: orcid.url } } }), { run: "service" });
  const queue = await testQueue(cris.env, "schedule");
  await setSetting(cris.installation, `fields.${JOURNAL}.create`, false);
  await cris.apply(item("1", { [AUTHOR]: generated("Quill, Ada", orcidId(1)), [JOURNAL]: "Bog Letters" }));
  await setSetting(cris.installation, `fields.${JOURNAL}.create`, true);
  await expect.poll(() => queue.getDelayedCount()).toBe(2);
  const bringForward = async (name: string) => (await queue.getDelayed()).find((job) => job.name === name)?.promote();

  await bringForward("profiles");
  await expect.poll(() => cris.property("Quill, Ada", "givenName")).toEqual(["Adaline"]);
  expect(await cris.names("journal")).toEqual([]);

  await bringForward("journals");
  await expect.poll(() => cris.names("journal")).toEqual(["Bog Letters"]);
  await expect.poll(() => queue.getDelayedCount()).toBe(2);
});

test("the schedules in the queue follow the configuration", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  const [queues, queue] = [await cris.installation.queues(), await testQueue(cris.env, "schedule")];
  const yearly = { task: "refresh", cron: YEARLY } as const;
  await queues.setSchedules({ kept: yearly, moved: yearly, dropped: yearly });
  await queues.setSchedules({ kept: yearly, moved: { ...yearly, cron: "0 4 1 1 *", timezone: "Europe/Oslo" } });

  expect((await queue.getJobSchedulers()).sort((a, b) => a.key.localeCompare(b.key))).toMatchObject([
    { key: "kept", pattern: YEARLY },
    { key: "moved", pattern: "0 4 1 1 *", tz: "Europe/Oslo" },
  ]);
  expect(await queue.getDelayedCount()).toBe(2);
});
