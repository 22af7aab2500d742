import { expect, test } from "vitest";
import { readTable } from "../../src/model/tables.js";
import { readWorkType, workTypeNamed, workTypeOf } from "../../src/model/work-type.js";

test.each([
  [["Journal Article; ISI"], "Journal article"],
  [["Non-ISI journal articles"], "Journal article"],
  [["info:eu-repo/semantics/publishedVersion", "info:eu-repo/semantics/bookPart"], "Book chapter"],
  [["http://purl.org/coar/resource_type/c_db06"], "Doctoral thesis"],
  [["http://purl.org/coar/resource_type/R60J-J5BD"], "Presentation"],
  [["Resource Types::text::journal::journal article::review article"], "Review article"],
  [["Text", "PeerReviewed", "Conference or Workshop Item"], "Conference output"],
  [["Thesis", "NonPeerReviewed", "PhD"], "Doctoral thesis"],
  [["Article; Proceedings Paper"], "Journal article"],
  [["Thèse ou Mémoire numérique / Electronic Thesis or Dissertation"], "Thesis"],
  [["Capítulo de Livro"], "Book chapter"],
  [["Статья"], "Journal article"],
  [["Peer-reviewed book chapter"], "Book chapter"],
  [["Blog Post"], "Blog post"],
  [["Accepted manuscript", "Under review"], "Other"],
  [["Ballad"], "Other"],
  [[], "Other"],
])("%j is read as %s", (texts, label) => {
  expect(readWorkType(texts).label).toBe(label);
});

test("an item is an article by its journal only if it states no type", () => {
  const journal = { "dc.relation.journal": [{ value: "Annals of Ice" }] };

  expect(workTypeOf(journal).code).toBe("c_6501");
  expect(workTypeOf({ ...journal, "dc.type": [{ value: "Ballad" }] }).label).toBe("Other");
  expect(workTypeOf({ ...journal, "dcterms.type": [{ value: "Dataset" }] }).genre).toBe("dataset");
});

test("no name in the table belongs to two types", () => {
  for (const { entries } of readTable("vocabularies/coar-types", /./)) {
    expect(entries.map((name) => workTypeNamed(name)?.code)).toEqual(entries.map(() => entries[0]));
  }
});
