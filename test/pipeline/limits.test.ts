import { expect, test } from "vitest";
import { fileInputs } from "../../src/features/ingest/file-inputs.js";
import { ingest } from "../../src/features/ingest/ingest.js";
import { chunksOf } from "../../src/model/collections.js";
import { parseEvent } from "../../src/model/event.js";
import {
  MAX_CONTAINERS,
  MAX_FIELDS,
  MAX_NAME_LENGTH,
  MAX_TEXT_LENGTH,
  MAX_VALUES,
  MAX_VALUES_OF_FIELD,
  MOST_FAULTS,
} from "../../src/model/limits.js";
import type { Notice } from "../../src/model/reports.js";
import { jsonLines, testFile } from "../support/folder.js";
import { testApi } from "../support/http.js";
import { testCris } from "../support/installation.js";
import { AUTHOR, byName, item, paper } from "../support/items.js";
import { testQueue } from "../support/queue.js";

const withMetadata = (metadata: object) => ({ id: "big", metadata });
const withSubjects = (count: number) => withMetadata({ "dc.subject": Array(count).fill("x") });
const withValues = (count: number) =>
  withMetadata(Object.fromEntries(chunksOf(Array(count).fill("x"), 10_000).map((list, n) => [`local.f${n}`, list])));
const withFields = (count: number) =>
  withMetadata(Object.fromEntries(Array.from({ length: count }, (_, n) => [`local.f${n}`, []])));
const withText = (length: number) => withMetadata({ "dc.description": "x".repeat(length) });

test.each([
  [withValues, MAX_VALUES, "metadata: has 250,001 values; an item may have 250,000"],
  [withSubjects, MAX_VALUES_OF_FIELD, "metadata: has 50,001 values of dc.subject; an item may have 50,000"],
  [withFields, MAX_FIELDS, "metadata: has 10,001 fields; an item may have 10,000"],
  [withText, MAX_TEXT_LENGTH, 'metadata["dc.description"]: is 4,000,001 characters long; a value may have 4,000,000'],
])("an item at a limit is taken, and one past it is refused: %#", (make, limit, message) => {
  expect(parseEvent(make(limit)).item.id).toBe("big");
  expect(() => parseEvent(make(limit + 1))).toThrow(message);
});

test("an item that a program or a queue hands over is held to the size of a request, whichever member is large", () => {
  const parts = Array(9).fill("x".repeat(MAX_TEXT_LENGTH));

  expect(() => parseEvent({ item: item("1", { "dc.description": parts }) })).toThrow(
    "item: the item is larger than 32",
  );
  expect(() => parseEvent({ ...paper("1"), extra: { parts } })).toThrow("the item is larger than 32 MiB");
});

test("every way in refuses an item past a limit with the same cause, and takes the next", async () => {
  const cris = await testCris(byName(), { run: "service" });
  const [api, queue] = [await testApi(cris), await testQueue(cris.env, "events")];
  const tooBig = withFields(MAX_FIELDS + 1);
  const cause = "metadata: has 10,001 fields; an item may have 10,000";

  expect((await api.post("/api/events", tooBig)).body).toMatchObject({ status: 400, detail: cause });

  const notices: Notice[] = [];
  const file = testFile("items.jsonl", jsonLines([tooBig, paper("1", "Quill, Ada")]));
  await ingest(cris.installation, fileInputs(cris.installation, [file], {}), { onNotice: (n) => notices.push(n) });
  expect(notices).toMatchObject([{ kind: "rejected", line: 1, message: cause }]);

  await queue.add("event", tooBig);
  await queue.add("event", paper("2", "Lind, Bo"));
  await expect.poll(() => cris.names()).toEqual(["Lind, Bo", "Quill, Ada"]);
  expect(await cris.problems()).toMatchObject([{ state: "failed", cause }]);
});

test("a controlled value too long to be a name is skipped with a reason, and its item is kept whole", async () => {
  const cris = await testCris({});
  const essay = "moss and lichen ".repeat(MAX_NAME_LENGTH);
  await cris.apply(paper("1", essay, "Quill, Ada"));

  expect(await cris.links()).toMatchObject([
    { outcome: "skipped", reason: "the value is longer than 10,000 characters, and so is no name" },
    { outcome: "linked" },
  ]);
  expect((await cris.items())[0].metadata[AUTHOR][0].value).toBe(essay);
});

test("checking a request stops at its thousandth fault, and brackets outside text are counted first", async () => {
  const api = await testApi(await testCris(byName(), { run: "nothing" }));

  for (const body of [Array(5000).fill(7), "{}\n".repeat(5000), withMetadata({ [AUTHOR]: Array(5000).fill(true) })]) {
    const { body: problem } = await api.post("/api/events", body);
    expect(problem.errors).toHaveLength(MOST_FAULTS);
    expect(problem.detail).toMatch(/and at least 995 more$/);
  }
  const brackets = "[".repeat(MAX_CONTAINERS + 1);
  expect((await api.post("/api/events", brackets)).body).toMatchObject({
    status: 413,
    detail: expect.stringContaining("more than 2,000,000 objects and lists"),
  });
  expect(await api.post("/api/events", item("1", { "dc.title": `"\\${brackets}` }))).toMatchObject({ status: 202 });
});
