import { expect, test } from "vitest";
import { testCris } from "../support/installation.js";
import { AFFILIATION, AUTHOR, byName, generated, item, paper, referenced } from "../support/items.js";
import { type Answer, standIn } from "../support/loopback.js";
import { orcidError, orcidId, orcidRecord, orcidRegistry } from "../support/orcid.js";

const ADA = "Quill, Ada";
const [ID, OTHER_ID] = [orcidId(1), orcidId(2)];
const PROFILE = {
  given: "Adaline",
  family: "Quill",
  emails: ["ada@example.org"],
  externalIds: { "Scopus Author ID": "7000000001" },
};
const IDLE = { pending: 0, waiting: 0, failed: 0 };
const adasPaper = (id = "1") => paper(id, generated(ADA, ID));

/** An installation whose ORCID is a stand-in. Assign to `orcid.answer` to change what it says. */
async function withOrcid(config: object = {}, settings: object = {}) {
  const orcid = { answer: orcidRegistry({ [ID]: PROFILE }) as Parameters<typeof standIn>[0] };
  const { url, requests } = await standIn((request, response) => orcid.answer(request, response));
  const full = byName({
    ...config,
    sources: { orcid: { url, tokenUrl: `${url}/token`, requestsPerSecond: 1000, ...settings } },
  });
  return { cris: await testCris(full), orcid, requests, config: full };
}

test("a person is asked for once, keeps their name, and gets the profile beside the item's affiliation", async () => {
  const { cris, requests } = await withOrcid();
  await cris.apply(item("1", { [AUTHOR]: generated(ADA, ID, "ORCID"), [AFFILIATION]: "Tarn College" }), adasPaper("2"));
  await cris.apply(adasPaper("3"));
  await cris.reprocess();

  expect(requests.map(({ path }) => path)).toEqual([`/${ID}/record`]);
  expect(await cris.entities("researcher")).toMatchObject([
    {
      name: ADA,
      identifiers: { orcid: [ID], scopus: ["7000000001"] },
      properties: {
        givenName: [{ value: "Adaline", visibility: 1, source: `orcid:${ID}` }],
        email: [{ value: "ada@example.org", visibility: 0 }],
        principalaffiliation: [{ value: "Tarn College", source: "item:local/1" }],
      },
    },
  ]);
});

test("linking does not wait for ORCID, no transaction is open meanwhile, and a shutdown hands the fill back", async () => {
  const { cris, orcid, requests } = await withOrcid();
  const { answer } = orcid;
  orcid.answer = () => undefined;
  await cris.send(adasPaper());
  await expect.poll(() => requests).toHaveLength(1);
  await cris.send(paper("2", "Lind, Bo"));
  await expect.poll(() => cris.names()).toEqual(["Lind, Bo", ADA]);
  const open = "select query from pg_stat_activity where datname = current_database() and state like 'idle in%'";
  await expect.poll(() => cris.sql(open)).toEqual([]);
  expect(await cris.status()).toEqual({ ...IDLE, waiting: 1 });

  await cris.stop();
  orcid.answer = answer;
  await cris.start();
  await cris.settled();
  expect(await cris.property(ADA, "givenName")).toEqual(["Adaline"]);
});

test("an outage or an error page leaves the fill waiting, and it is tried again when due or by a reprocess", async () => {
  const { cris, orcid } = await withOrcid();
  const answers: Answer[] = [{ status: 503 }, { body: "<html>Back soon</html>" }];
  orcid.answer = ({ path }) => answers[path.includes(ID) ? 0 : 1];
  await cris.apply(adasPaper(), paper("2", generated("Lind, Bo", OTHER_ID)));
  expect(await cris.entity(ADA)).toMatchObject({ identifiers: { orcid: [ID] } });
  expect(await cris.status()).toEqual({ ...IDLE, waiting: 2 });
  expect(await cris.problems()).toContainEqual(
    expect.objectContaining({ state: "waiting", subject: `orcid:${ID}`, cause: expect.stringContaining("503") }),
  );

  orcid.answer = orcidRegistry({ [ID]: PROFILE, [OTHER_ID]: { given: "Bo" } });
  await cris.sql("update cris.failure set retry_at = now() where subject = $1", `orcid:${ID}`);
  await expect.poll(() => cris.property(ADA, "givenName"), { interval: 100 }).toEqual(["Adaline"]);
  expect(await cris.property("Lind, Bo", "givenName")).toEqual([]);

  await cris.reprocess();
  expect(await cris.property("Lind, Bo", "givenName")).toEqual(["Bo"]);
  expect(await cris.status()).toEqual(IDLE);
});

test("a merged iD leads to its successor, which then finds the same person without another request", async () => {
  const { cris, orcid, requests } = await withOrcid();
  orcid.answer = ({ path }) =>
    path.includes(ID)
      ? { status: 301, headers: { location: `/${OTHER_ID}/record` } }
      : { json: orcidRecord(OTHER_ID, PROFILE) };
  await cris.apply(adasPaper());
  await cris.apply(paper("2", generated("Marsh, Ada", OTHER_ID)));

  expect(await cris.entities()).toMatchObject([
    { name: ADA, identifiers: { orcid: [OTHER_ID, ID] }, properties: { givenName: [{ value: "Adaline" }] } },
  ]);
  expect(requests).toHaveLength(2);
});

test("a locked or unknown record is no failure, and a private name costs nothing else", async () => {
  const { cris, orcid } = await withOrcid();
  const registry = orcidRegistry({ [orcidId(3)]: { keywords: ["peat"] } });
  orcid.answer = (request) => (request.path.includes(ID) ? orcidError(409, 9018) : registry(request));
  await cris.apply(paper("1", generated(ADA, ID), generated("Lind, Bo", OTHER_ID), generated("Sato, Rin", orcidId(3))));

  expect(await cris.status()).toEqual(IDLE);
  expect((await cris.problems()).map(({ state, cause }) => `${state}: ${cause}`).sort()).toEqual([
    `not-found: ORCID record ${ID} is locked`,
    `not-found: ORCID record ${OTHER_ID} does not exist`,
  ]);
  expect((await cris.entity(ADA)).identifiers).toEqual({ orcid: [ID] });
  expect(await cris.property("Sato, Rin", "keyword")).toEqual(["peat"]);
});

test("taking an iD off the item takes the profile away, and putting it back fetches it again", async () => {
  const { cris, requests } = await withOrcid();
  await cris.apply(adasPaper());
  const filled = await cris.entity(ADA);
  await cris.apply(paper("1", ADA));
  expect(await cris.entity(ADA)).toEqual({ ...filled, identifiers: {}, properties: {} });
  expect(await cris.sql("select from cris.item where body::text like '%ada@example.org%'")).toEqual([]);

  await cris.apply(adasPaper());
  expect(await cris.entity(ADA)).toEqual(filled);
  expect(requests).toHaveLength(2);
});

test("a stale profile is replaced by a reprocess, outlasts an outage, and goes when the record is locked", async () => {
  const { cris, orcid } = await withOrcid({ refreshAfterDays: 10 });
  await cris.apply(adasPaper());
  async function refreshAfter(days: number, answer: Answer) {
    orcid.answer = () => answer;
    await cris.sql("update cris.task set ended_at = now() - $1 * interval '1 day'", days);
    await cris.reprocess();
    return Object.keys((await cris.entity(ADA)).properties).sort();
  }
  const changed = { json: orcidRecord(ID, { keywords: ["moss"] }) };

  expect(await refreshAfter(9, changed)).toEqual(["email", "familyName", "givenName"]);
  expect(await refreshAfter(11, changed)).toEqual(["keyword"]);
  expect((await cris.entity(ADA)).identifiers).toEqual({ orcid: [ID] });
  expect(await refreshAfter(11, { body: "Back soon" })).toEqual(["keyword"]);
  expect(await refreshAfter(11, orcidError(409, 9018))).toEqual([]);
});

test("a profile's identifier ends the wait of a reference, and its controlled property makes an entity", async () => {
  const fields = { [AUTHOR]: { entity: "researcher" }, affiliation: { entity: "orgunit" } };
  const { cris, orcid } = await withOrcid({ fields });
  orcid.answer = orcidRegistry({ [ID]: { ...PROFILE, employments: [{ name: "Fen Institute" }] } });
  await cris.apply(paper("1", referenced("Marsh, A.", "7000000001", "SCOPUS-AUTHOR-ID")));
  await cris.apply(adasPaper("2"));

  const ada = await cris.entity(ADA);
  expect(await cris.linked("1")).toEqual([ada.id]);
  expect(ada.properties.affiliation).toMatchObject([{ authority: (await cris.entity("Fen Institute")).id }]);
});

test("a pause that ORCID asks of one worker holds for another", async () => {
  const { cris, orcid, requests, config } = await withOrcid();
  orcid.answer = () => ({ status: 429, headers: { "retry-after": "3600" } });
  await cris.apply(adasPaper());
  await cris.stop();
  const other = await testCris(config, { env: cris.env });
  await other.apply(paper("2", generated("Lind, Bo", OTHER_ID)));

  expect(requests).toHaveLength(1);
  expect(await other.status()).toEqual({ ...IDLE, waiting: 2 });
});

test("a source that is down is not asked for everyone in turn", async () => {
  const { cris, orcid, requests } = await withOrcid();
  orcid.answer = () => ({ body: "Back soon" });
  await cris.apply(
    paper("1", ...Array.from({ length: 45 }, (_, n) => generated(`Lind, Bo${"o".repeat(n)}`, orcidId(n + 1)))),
  );

  expect(await cris.status()).toEqual({ ...IDLE, waiting: 45 });
  expect(requests.length).toBeLessThan(45);
});

test("refused credentials fail the fill until a retry, and no secret reaches a log or a cause", async () => {
  const { cris, orcid } = await withOrcid({}, { clientId: "APP-TEST", clientSecret: "hush-secret" });
  const { answer } = orcid;
  const token = { json: { access_token: "hush-token" } };
  orcid.answer = ({ path, headers }) =>
    path === "/token" ? token : orcidError(401, 9017, `Bad ${headers.authorization}`);
  await cris.apply(adasPaper());
  expect(await cris.status()).toEqual({ ...IDLE, failed: 1 });
  const told = cris.logs.join("") + JSON.stringify(await cris.problems());
  expect(cris.logs.join("")).toContain("Check clientId");
  expect(told).not.toContain("hush");

  orcid.answer = (request, response) => (request.path === "/token" ? token : answer(request, response));
  expect(await cris.retry()).toMatchObject({ failed: 0, waiting: 0 });
  expect(await cris.property(ADA, "givenName")).toEqual(["Adaline"]);
});
