import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { answerQuestions } from "../../../src/features/reconcile/answer.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { item, JOURNAL } from "../../support/items.js";
import { standIn } from "../../support/loopback.js";
import { issn, nlmFile } from "../../support/registry-files.js";

const NLM = nlmFile(["Fenland moss letters", "FML (Fenwick)", issn(1), issn(2)]);

test("a list that is sent to a running service is used at once, and a broken one changes nothing", async () => {
  const zenodo = await standIn(() => ({ status: 404 }));
  const cris = await testCris({ sources: { zenodo: { url: zenodo.url } } });
  const api = await testApi(cris);
  expect((await api.post("/api/registries/journals", NLM, { token: null })).status).toBe(401);
  expect((await api.get("/api/registries")).body).toEqual({ lists: [], missing: ["ror", "journals"] });

  const loaded = await api.post("/api/registries/journals?name=J_Medline.txt.gz", gzipSync(NLM));
  expect(loaded.body).toMatchObject({ list: "nlm", release: "J_Medline", records: 1, replaced: null });
  const broken = await api.post("/api/registries/journals?name=cut.txt", NLM.slice(0, 120));
  expect(broken).toMatchObject({ status: 400, body: { detail: expect.stringContaining("cut.txt: line ") } });
  expect((await api.post("/api/registries/ror/update")).body.detail).toContain("Zenodo answered 404");
  expect((await api.get("/api/registries")).body).toMatchObject({
    lists: [{ release: "J_Medline" }],
    missing: ["ror"],
  });

  await cris.apply(item("1", { [JOURNAL]: "Fenland Moss Letters", "dc.identifier.issn": issn(1) }));
  const [journal] = await cris.entities("journal");
  expect(journal.identifiers.issn).toEqual([issn(1), issn(2)]);

  const question = { text: "FML (Fenwick)", types: ["journal"], facts: [] };
  const [[candidate]] = await answerQuestions(cris.installation, [question], "public");
  expect(candidate.entity.id).toBe(journal.id);
});
