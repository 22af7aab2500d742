import { expect, test } from "vitest";
import { curator } from "../../support/curation.js";
import { university, work } from "../reports/support.js";

const TITLE = 'Ice & snow </script "below" zero <!--';

const dataOf = (html: string) => JSON.parse(/<script type="application\/ld\+json">(.*?)<\/script>/s.exec(html)[1]);

test("there are no public pages unless they are switched on", async () => {
  const { api, idOf } = await university();
  expect((await api.get(`/pages/${await idOf("Abel, Ann")}`)).status).toBe(404);
});

test("a page shows public works and values as text, with schema.org data, whoever asks", async () => {
  const { cris, api, add, idOf, get } = await university({ publicPages: { enabled: true, title: "Tarn Research" } });
  await add(
    work("a", "2021", ["Abel, Ann", "Dahl, Cy"], { "dc.title": TITLE, "dc.relation.journal": "Annals of Ice" }),
    work("b", "2020", ["Abel, Ann"], { "dc.identifier.doi": [], "dc.identifier.uri": "javascript:alert(1)" }),
    work("hidden", "2021", ["Abel, Ann"], {}, { discoverable: false }),
  );
  const ann = await idOf("Abel, Ann");

  const html = await get(`/pages/${ann}`);
  expect(html).toContain("<title>Ann Abel · Tarn Research</title>");
  expect(html).toContain("Ice &amp; snow &lt;/script");
  expect(html).not.toMatch(/hidden|ann@tarn|javascript:|<!--/);
  expect(dataOf(html)).toMatchObject({
    mainEntity: { "@type": "Person", name: "Ann Abel", sameAs: ["https://orcid.org/0000-0002-1825-0097"] },
    hasPart: [{ "@type": "ScholarlyArticle", name: TITLE, url: "https://doi.org/10.5555/a" }, { name: "Work b" }],
  });
  expect(await get("/pages/0000-0002-1825-0097", { token: null })).toBe(html);
  expect(dataOf(await get(`/pages/${ann}?year=2020`)).hasPart).toHaveLength(1);

  expect(dataOf(await get(`/pages/${await idOf("Faculty of Cold")}`)).mainEntity).toMatchObject({
    "@type": "Organization",
    parentOrganization: [{ name: "Tarn University" }],
    subOrganization: [{ name: "Department of Ice" }, { name: "Department of Snow" }],
  });

  const cy = await idOf("Dahl, Cy");
  await curator(cris).decide({ kind: "merge", keep: ann, others: [cy] });
  expect(await get(`/pages/${cy}`)).toContain("<title>Ann Abel");
  for (const path of [await idOf("Annals of Ice"), "nobody", `${ann}?page=9`])
    expect(await api.get(`/pages/${path}`)).toMatchObject({
      status: 404,
      body: expect.stringContaining("<h1>Not Found"),
    });
});
