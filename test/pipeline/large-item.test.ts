import { expect, test } from "vitest";
import { accept, parseEvents } from "../../src/pipeline/accept.js";
import { prepare } from "../../src/pipeline/prepare.js";
import { writeLargeItem } from "../../src/pipeline/write-large-item.js";
import { readPending } from "../../src/store/inbox.js";
import { startRun } from "../../src/store/runs.js";
import { betweenTurns } from "../../src/store/writer.js";
import { expectConsistent } from "../support/consistency.js";
import { type TestCris, testCris } from "../support/installation.js";
import { AFFILIATION, AUTHOR, byName, deletion, generated, item, onDay, paper, referenced } from "../support/items.js";
import { orcidId } from "../support/orcid.js";
import { applyInbox } from "../support/writer.js";

const idle = () => testCris(byName({ fillers: { orcid: false } }), { run: "nothing" });
const crowd = (size: number, family = "Quill") => Array.from({ length: size }, (_, n) => `${family}${n}, Adaline`);
/** Deciding these takes two steps, so a draft gives way once. */
const CROWD = crowd(250);

async function lone(cris: TestCris, ...events: unknown[]) {
  await cris.send(...events);
  await applyInbox(cris);
}

async function pending({ installation }: TestCris, large: unknown) {
  const { tickets } = await accept(installation, parseEvents(large), await startRun(installation.db, "ingest"));
  const [row] = await readPending(installation.db, [tickets[0].id], "bulk");
  return prepare(row, await installation.policy(), installation);
}

/** Applies a large item, and one of the other events in the middle of each draft. Counts the drafts. */
async function overtaken(cris: TestCris, large: unknown, ...meanwhile: unknown[]) {
  let drafts = 0;
  await writeLargeItem(cris.installation, await pending(cris, large), async () => {
    const event = meanwhile[drafts++];
    if (event) await lone(cris, event);
  });
  expect(await cris.status()).toMatchObject({ pending: 0, failed: 0 });
  await expectConsistent(cris);
  return drafts;
}

test("a paper with thousands of authors is bulk work, so that the lone events behind it go first", async () => {
  const cris = await idle();
  await cris.send(paper("large", ...crowd(5000)));
  await lone(cris, paper("lone", "Tarn, Piet"));
  expect(await cris.names()).toEqual(["Tarn, Piet"]);
  expect(await cris.status()).toMatchObject({ pending: 1 });

  await cris.start();
  await cris.apply(paper("later", "Quill7, Adaline", "Lind, Bo"));
  expect(await cris.names()).toHaveLength(5002);
  await expectConsistent(cris);
});

test("so is one whose many names are short", async () => {
  const cris = await idle();
  const { tickets } = await accept(cris.installation, parseEvents(paper("large", ...crowd(1300, "Q"))), null);
  expect(tickets).toMatchObject([{ lane: "bulk" }]);
});

test("bulk work that waits for a draft leaves connections for lone events", async () => {
  const cris = await idle();
  const { installation } = cris;
  let waiting: Promise<void>[] = [];
  await writeLargeItem(installation, await pending(cris, paper("large", ...CROWD)), async () => {
    waiting = Array.from({ length: 20 }, () => betweenTurns(installation.database, "bulk", async () => {}));
    await lone(cris, paper("lone", "Tarn, Piet"));
  });
  await Promise.all(waiting);
  expect(await cris.names()).toHaveLength(CROWD.length + 1);
});

test("a large item that has been applied is not drafted again", async () => {
  const cris = await idle();
  const large = await pending(cris, paper("large", ...CROWD));
  let drafts = 0;
  const write = () => writeLargeItem(cris.installation, large, async () => void drafts++);
  await Promise.all([write(), write()]);
  expect(drafts).toBe(1);
  await expectConsistent(cris);
});

test("a lone event is applied while a large item is being decided, and both count on the entities that they share", async () => {
  const cris = await idle();
  const at = (id: string, authors: string[]) => item(id, { [AUTHOR]: authors, [AFFILIATION]: "Tarn College" });
  await lone(cris, at("first", ["Tarn, Piet"]));
  const drafts = await overtaken(cris, at("large", ["Tarn, Piet", ...CROWD]), at("lone", ["Tarn, Piet", "Lind, Bo"]));
  expect(drafts).toBe(1);
  expect(await cris.names()).toHaveLength(CROWD.length + 3);
});

test.each([
  ["makes one of its people", paper("lone", "Quill7, Adaline")],
  ["gives another identifier to one of its people", paper("lone", generated("Tarn, Piet", orcidId(2)))],
  ["makes an entity that it waits for", paper("lone", generated("Lind, B.", orcidId(1)))],
  ["leaves one of its people an orphan", deletion("first")],
  ["names one whom it has stopped naming", paper("lone", "Gone, Ida")],
  ["stops naming the same one as it does", deletion("second")],
  ["edits it later", item("large", { [AUTHOR]: "Solo, Han" }, onDay(3))],
])("a draft is made again when a lone event %s", async (_, event) => {
  const large = item(
    "large",
    { [AUTHOR]: [generated("Tarn, Piet", orcidId(3)), referenced("Lind, Bo", orcidId(1)), ...CROWD] },
    onDay(2),
  );
  const outcome = async (apply: (cris: TestCris) => Promise<unknown>) => {
    const cris = await idle();
    const earlier = item("large", { [AUTHOR]: ["Gone, Ida", "Left, Jo"] }, onDay(1));
    await lone(cris, paper("first", "Tarn, Piet"), paper("second", "Left, Jo"), earlier);
    await apply(cris);
    const entities = await cris.entities();
    return {
      entities: entities.map(({ name, status, identifiers }) => ({ name, status, identifiers })),
      links: (await cris.links()).map((link) => ({
        ...link,
        entity: entities.findIndex(({ id }) => id === link.entity),
      })),
    };
  };
  expect(await outcome((cris) => overtaken(cris, large, event))).toEqual(
    await outcome((cris) => lone(cris, event).then(() => overtaken(cris, large))),
  );
});

test("a large item is not put off for ever", async () => {
  const cris = await idle();
  const rivals = CROWD.map((name, at) => paper(`lone ${at}`, name));
  expect(await overtaken(cris, paper("large", ...CROWD), ...rivals)).toBe(3);
  expect(await cris.names()).toHaveLength(CROWD.length);
});
