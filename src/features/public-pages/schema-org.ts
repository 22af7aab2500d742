import { addressOf, type Citation } from "../../model/citation.js";
import type { Genre } from "../../model/work-type.js";
import { displayName, pageAddress, referencesOf, type Site, textsOf, unitsOf } from "./facts.js";
import type { PublicPage } from "./read-page.js";

const WORK_TYPES: Readonly<Partial<Record<Genre, string>>> = {
  article: "ScholarlyArticle",
  conference: "ScholarlyArticle",
  preprint: "ScholarlyArticle",
  book: "Book",
  chapter: "Chapter",
  thesis: "Thesis",
  report: "Report",
  dataset: "Dataset",
  software: "SoftwareSourceCode",
};
const MOST_AUTHORS = 20;

/** The page as JSON-LD: its entity, and the works that it lists. */
export function schemaOrg({ entity, subunits, works }: PublicPage, site: Site): object {
  const reference = (type: string, name: string, id: string | undefined): object => ({
    "@type": type,
    "@id": id && subjectId(site, id),
    name,
  });
  const units = unitsOf(entity).map(({ value, authority }) => reference("Organization", value, authority));
  const details =
    entity.type === "researcher"
      ? { jobTitle: textsOf(entity, "jobTitle"), affiliation: units }
      : {
          parentOrganization: units,
          subOrganization: subunits.map(({ id, name }) => reference("Organization", name, id)),
        };
  const lists = {
    ...details,
    description: textsOf(entity, "description"),
    sameAs: referencesOf(entity).map(({ address }) => address),
  };
  return {
    "@context": "https://schema.org",
    "@type": "ProfilePage",
    url: pageAddress(site, entity.id),
    mainEntity: {
      ...reference(entity.type === "researcher" ? "Person" : "Organization", displayName(entity), entity.id),
      url: pageAddress(site, entity.id),
      ...Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)),
    },
    hasPart: works.results.map(({ citation }) => creativeWork(citation, entity.id, site)),
  };
}

function creativeWork(citation: Citation, subject: string, site: Site): object {
  const { type, title, authors, date, container, publisher } = citation;
  const listed = authors.filter(({ entity }, at) => at < MOST_AUTHORS || entity === subject);
  return {
    "@type": WORK_TYPES[type.genre] ?? "CreativeWork",
    name: title,
    author: listed.map(({ name, entity }) => ({ "@type": "Person", "@id": entity && subjectId(site, entity), name })),
    datePublished: date,
    isPartOf: container && { "@type": type.genre === "article" ? "Periodical" : "CreativeWork", name: container.name },
    publisher: publisher && { "@type": "Organization", name: publisher },
    url: addressOf(citation),
  };
}

/** Names the researcher or unit itself, as opposed to its page. */
function subjectId(site: Site, id: string): string {
  return `${pageAddress(site, id)}#entity`;
}
