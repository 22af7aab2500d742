import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { fileInputs } from "../../../src/features/ingest/file-inputs.js";
import { ingest } from "../../../src/features/ingest/ingest.js";
import { save } from "../../formats/read/support.js";
import { testCris } from "../../support/installation.js";

const bibtex = fileURLToPath(new URL("../../fixtures/files/works/marsh.bib", import.meta.url));

test("ingesting a bibliographic file honours the configured mapping and makes identified entities", async () => {
  const cris = await testCris({ sources: { bibtex: { mapping: { fields: { "local.thanks": "funding_text 1" } } } } });
  const inputs = fileInputs(cris.installation, [bibtex], {});
  expect(await ingest(cris.installation, inputs, {})).toMatchObject({ accepted: 1, rejected: 0 });

  const [item] = await cris.items();
  expect([item.id, item.metadata["local.thanks"][0].value]).toEqual(["10.5555/marsh_1", "With thanks."]);
  expect(await cris.entity("van der Berg, Anna")).toMatchObject({ identifiers: { orcid: ["0000-0002-1825-0097"] } });
  expect(await cris.entity("Journal of Tides")).toMatchObject({ identifiers: { issn: ["0378-5955"] } });
});

test("a work that replaces another file's work under one DOI gets a warning that names both", async () => {
  const cris = await testCris();
  const [one, two] = ["Tides", "Dunes"].map((title) =>
    save(`TY  - CHAP\nTI  - ${title}\nDO  - 10.5555/book\nER  - \n`),
  );
  const notices = [];
  await ingest(cris.installation, fileInputs(cris.installation, [one, two], {}), {
    onNotice: (notice) => notices.push(notice),
  });

  const message = expect.stringContaining(`${one}:1 have different titles but the same id, "10.5555/book"`);
  expect(notices).toEqual([{ kind: "warning", file: two, line: 1, message }]);
  expect(await cris.items()).toMatchObject([{ id: "10.5555/book" }]);
});
