import { expect, test } from "vitest";
import { accept, parseEvents } from "../../src/pipeline/accept.js";
import { expectConsistent } from "../support/consistency.js";
import { type TestCris, testCris } from "../support/installation.js";
import { byName, paper } from "../support/items.js";
import { applyInbox } from "../support/writer.js";

const idle = () => testCris(byName({ fillers: { orcid: false } }), { run: "nothing" });
const crowd = (size: number, family = "Quill") => Array.from({ length: size }, (_, n) => `${family}${n}, Adaline`);

async function lone(cris: TestCris, ...events: unknown[]) {
  await cris.send(...events);
  await applyInbox(cris);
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
