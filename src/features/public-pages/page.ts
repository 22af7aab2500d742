import { around, type Content, each, element, type Markup } from "../../formats/write/markup.js";
import { type CitationPart, citationParts } from "../../model/citation.js";
import { groupBy } from "../../model/collections.js";
import { type ListedWork, UNDATED } from "../../model/outputs.js";
import { counted } from "../../model/text.js";
import { htmlDocument } from "./document.js";
import { displayName, pageAddress, referencesOf, type Site, textsOf, unitsOf } from "./facts.js";
import type { PublicPage } from "./read-page.js";
import { schemaOrg } from "./schema-org.js";

const DOWNLOADS = { bibtex: "BibTeX", ris: "RIS", "csl-json": "CSL JSON", csv: "CSV" };

export function renderPage(page: PublicPage, site: Site): string {
  const { entity, works, year } = page;
  const name = displayName(entity);
  const canonical = withQuery(pageAddress(site, entity.id), { year, page: works.page });
  return htmlDocument(
    { title: site.site ? `${name} · ${site.site}` : name, canonical, data: schemaOrg(page, site) },
    each("header", site.site),
    element(
      "main",
      {},
      element("h1", { dir: "auto" }, name),
      each("p", textsOf(entity, "description"), { dir: "auto" }),
      facts(page, site),
      works.counts.works > 0 ? workList(page, site) : element("p", {}, "No works are listed."),
    ),
  );
}

function facts({ entity, subunits }: PublicPage, site: Site): Content {
  const unit = (name: string, id: string | undefined): Content => (id ? link(pageAddress(site, id), name) : name);
  const rows: readonly (readonly [label: string, values: Content])[] = [
    ["Position", textsOf(entity, "jobTitle")],
    [
      entity.type === "researcher" ? "Affiliation" : "Part of",
      unitsOf(entity).map(({ value, authority }) => unit(value, authority)),
    ],
    ...referencesOf(entity).map(({ label, text, address }) => [label, link(address, text)] as const),
    ["Units", subunits.map(({ id, name }) => unit(name, id))],
  ];
  return around(
    "dl",
    rows.map(([label, values]) => {
      const cells = each("dd", values);
      return cells.length > 0 ? [element("dt", {}, label), cells] : undefined;
    }),
  );
}

function workList({ entity, works, year }: PublicPage, site: Site): Content {
  const { results, total, page, size, counts, asFunder } = works;
  const own = pageAddress(site, entity.id);
  const yearLink = (one: string | undefined, label: string, count: number): Markup =>
    element(
      "a",
      { href: withQuery(own, { year: one }), "aria-current": one === year ? "page" : undefined },
      `${label} (${count})`,
    );
  const years = Object.entries(counts.years).sort(([a], [b]) => (Number(b) || 0) - (Number(a) || 0));
  const downloads = Object.entries(DOWNLOADS).map(([format, label]) => {
    const href = withQuery(`${site.root}/api/entities/${entity.id}/outputs`, { format, year });
    return element("a", { href, rel: "nofollow" }, label);
  });
  const turns = [
    page > 0 ? link(withQuery(own, { year, page: page - 1 }), "Newer works") : undefined,
    (page + 1) * size < total ? link(withQuery(own, { year, page: page + 1 }), "Older works") : undefined,
  ];
  return [
    element("h2", {}, counted(total, asFunder ? "funded work" : "work")),
    navigation("Years", [
      yearLink(undefined, "All", counts.works),
      years.map(([one, count]) => yearLink(one, yearLabel(one), count)),
    ]),
    navigation("Downloads", ["Download as", downloads]),
    [...groupBy(results, (work) => String(work.year ?? UNDATED))].map(([one, listed]) => [
      element("h3", {}, yearLabel(one)),
      element(
        "ul",
        {},
        listed.map((work) => citation(work, entity.id)),
      ),
    ]),
    turns.some(Boolean) ? navigation("Pages", turns) : undefined,
  ];
}

function citation({ citation, type }: ListedWork, subject: string): Markup {
  const show = ({ text, kind, entity }: CitationPart): Content => {
    if (kind === "address") return link(text, text);
    if (kind === "container") return element("i", {}, text);
    if (kind === "title") return element("b", { dir: "auto" }, text);
    return kind === "person" ? element(entity === subject ? "strong" : "bdi", { dir: "auto" }, text) : text;
  };
  return element("li", {}, citationParts(citation).map(show), " ", element("small", {}, type));
}

function yearLabel(year: string): string {
  return year === UNDATED ? "Undated" : year;
}

function navigation(label: string, content: Content): Markup {
  return element("nav", { "aria-label": label }, content);
}

function link(href: string, text: string): Markup {
  return element("a", { href }, text);
}

function withQuery(address: string, parameters: Readonly<Record<string, string | number | undefined>>): string {
  const given = Object.entries(parameters).flatMap(([name, value]) =>
    value ? [[name, String(value)] as [string, string]] : [],
  );
  return given.length > 0 ? `${address}?${new URLSearchParams(given)}` : address;
}
