import type { Genre } from "../../model/work-type.js";
import { type AuthorMatch, compareAuthors } from "./authors.js";
import { compareTitles, haveOtherNumbers, haveOtherWords, haveSameNumbers, TitleMatch } from "./compare-titles.js";
import { type Copy, isPreprintDoi } from "./copy.js";
import { type Agreement, agreementOf, compareIssues, comparePages, shareRange } from "./place.js";
import { compareVenues, isConference } from "./venues.js";

export interface Verdict {
  readonly outcome: "same" | "doubt" | "apart";
  /** From 0 to 1. Surer pairs are joined first, and likelier doubts are listed first. */
  readonly score: number;
  readonly reason: string;
  /** Whether the two contradict each other, so that no third item may join them either. */
  readonly conflict: boolean;
}

/** What two copies agree on. */
interface Findings {
  readonly title: number;
  readonly authors: AuthorMatch;
  readonly year: Agreement;
  readonly venue: Agreement;
  readonly volume: Agreement;
  readonly issue: Agreement;
  readonly pages: Agreement;
  /** Whether the titles say enough to be alike by more than chance. */
  readonly isTelling: boolean;
}

const SCHEME_LABELS: Readonly<Record<string, string>> = {
  doi: "DOI",
  pmid: "PubMed id",
  pmcid: "PubMed Central id",
  arxiv: "arXiv id",
  scopus: "Scopus id",
  wos: "Web of Science id",
};
/** Genres that repositories mix up for one work, such as a paper in a book of proceedings. Others are never one work. */
const PAPERS: readonly Genre[] = ["article", "conference", "chapter", "preprint", "report"];
const PRODUCTS: readonly Genre[] = ["dataset", "software", "product"];
const KINDRED: readonly (readonly Genre[])[] = [PAPERS, PRODUCTS, ["book", "report"]];
const TELLING_WORDS = 3;
const LONG_TITLE_WORDS = 6;
const MOST_YEARS_TO_PRINT = 4;
const UNRELATED: Verdict = { outcome: "apart", score: 0, reason: "too little in common", conflict: false };

/** Whether two items are copies of one work. The order of the two does not matter. */
export function compareCopies(a: Copy, b: Copy): Verdict {
  const title = compareTitles(a.title, b.title);
  const shared = Object.keys(SCHEME_LABELS).find(
    (scheme) => agreementOf(a.identifiers[scheme], b.identifiers[scheme]) === "same",
  );
  const pages = comparePages(a.place, b.place);
  if (!shared && title < TitleMatch.similar && pages !== "same") return UNRELATED;
  const found: Findings = {
    title,
    authors: compareAuthors(a.authors, b.authors),
    year: agreementOf(a.year, b.year),
    venue: compareVenues(a.place.venue, b.place.venue),
    volume: agreementOf(a.place.volume, b.place.volume),
    issue: compareIssues(a.place, b.place),
    pages,
    isTelling: Math.min(a.title.weight, b.title.weight) >= TELLING_WORDS,
  };
  if (shared) return byIdentifier(a, b, found, `same ${SCHEME_LABELS[shared]}`);
  const difference = differenceInKind(a, b) ?? (found.authors === "different" ? "the authors differ" : undefined);
  if (difference) return conflict(difference);
  return a.isPreprint || b.isPreprint ? asVersions(a, b, found) : (byPage(a, b, found) ?? byTitle(a, b, found));
}

function same(score: number, reason: string): Verdict {
  return { outcome: "same", score, reason, conflict: false };
}

function doubt(score: number, reason: string, isConflict = false): Verdict {
  return { outcome: "doubt", score, reason, conflict: isConflict };
}

function conflict(reason: string): Verdict {
  return { outcome: "apart", score: 0, reason, conflict: true };
}

/** What makes two works of items that are alike in all else. */
function differenceInKind(a: Copy, b: Copy): string | undefined {
  // Punctuation marks a notice, and a database may drop it.
  const isWordForWord = a.title.wordings[0]?.letters === b.title.wordings[0]?.letters;
  if (a.title.notice !== b.title.notice && !isWordForWord) return `one is a ${a.title.notice ?? b.title.notice}`;
  if (agreementOf(a.title.part, b.title.part) === "different") return "they are different parts";
  if (haveOtherNumbers(a.title, b.title)) return "the titles have different numbers";
  const genres = [a.type.genre, b.type.genre];
  const areKindred = KINDRED.some((kindred) => genres.every((genre) => kindred.includes(genre)));
  return genres[0] === genres[1] || genres.includes("text") || areKindred ? undefined : "the types differ";
}

/** People paste the wrong DOI, and give a chapter that of its book or a dataset that of its paper. So more must agree. */
function byIdentifier(a: Copy, b: Copy, found: Findings, identifier: string): Verdict {
  const { title, authors, pages } = found;
  // The letters about one article may share a DOI as well as a title.
  if (authors === "different")
    return title >= TitleMatch.close
      ? doubt(0.4, `${identifier}, but the authors differ`, true)
      : conflict(`${identifier}, but the titles and the authors differ`);
  const difference = differenceInKind(a, b) ?? (haveOtherDois(a, b) ? "the DOIs differ" : undefined);
  if (difference) return doubt(0.4, `${identifier}, but ${difference}`, true);
  if (title === TitleMatch.same || (title === TitleMatch.extended && found.isTelling)) return same(1, identifier);
  const isElsewhere = standApart(a, b, found);
  if (title === TitleMatch.unknown && !isElsewhere) return same(0.99, identifier);
  // The chapters of one book may differ in a single word, and then only their pages tell them from a revised title.
  const mayBeSiblings = pages !== "same" && haveOtherWords(a.title, b.title);
  if (title >= TitleMatch.close && !isElsewhere && !mayBeSiblings) return same(0.99, identifier);

  // A title may be translated or revised. But a meeting's abstracts may share a DOI, and a group's share a page too.
  const isRevised = title === TitleMatch.similar && pages === "unknown" && !isElsewhere && !mayBeSiblings;
  if (authors === "same" && (isRevised || shareRange(a.place, b.place) || a.isPreprint !== b.isPreprint))
    return same(0.98, `${identifier} and authors, under another title`);
  const objection =
    title === TitleMatch.unknown ? "they were published in different places or years" : "the titles differ";
  return doubt(authors === "same" ? 0.6 : 0.3, `${identifier}, but ${objection}`, true);
}

/** Whether year, journal, volume or pages speak against one work. One volume outweighs two names for its journal. */
function standApart(a: Copy, b: Copy, { venue, volume, pages }: Findings): boolean {
  if (pages === "different" || volume === "different" || yearsApart(a, b) > 1) return true;
  return venue === "different" && volume !== "same" && pages !== "same";
}

/** A preprint has a DOI of its own, which says nothing against its article's. */
function haveOtherDois(a: Copy, b: Copy): boolean {
  const dois = [a, b].map(({ identifiers: { doi }, isPreprint }) =>
    isPreprint || isPreprintDoi(doi ?? "") ? "" : doi,
  );
  return agreementOf(dois[0], dois[1]) === "different";
}

/** A preprint differs from its article in place, identifiers and often year, so title and authors must decide. */
function asVersions(a: Copy, b: Copy, { title, authors, isTelling }: Findings): Verdict {
  if (title < TitleMatch.extended || !isTelling) return UNRELATED;
  const [early, late] = a.isPreprint ? [a, b] : [b, a];
  const years = early.year && late.year ? late.year - early.year : 0;
  const isInTime = Math.abs(years) <= MOST_YEARS_TO_PRINT && (late.isPreprint || years >= -1);
  const relation = late.isPreprint ? "two preprints" : "a preprint and its published version";
  const areTwoOnArxiv = agreementOf(a.identifiers.arxiv, b.identifiers.arxiv) === "different";
  if (title === TitleMatch.same && authors === "same" && isInTime && !areTwoOnArxiv)
    return same(0.8, `${relation}: same title and authors`);
  return isInTime ? doubt(0.5, `perhaps ${relation}, by title and authors`, areTwoOnArxiv) : UNRELATED;
}

/** Few works begin on one page of one volume, so there the titles need be less alike. Undefined if that decides nothing. */
function byPage(a: Copy, b: Copy, found: Findings): Verdict | undefined {
  const { title, authors, venue, volume, issue, isTelling } = found;
  const isRange = shareRange(a.place, b.place);
  if (!beginOnOnePage(a, b, found) || otherIdentifiers(a, b, isRange)) return undefined;
  const agreed = `same ${agreements(found)}`;
  // Some journals page each issue from 1, and put the editorial on the same page each time.
  const mayBeOtherIssue = issue === "different" && (!isTelling || a.place.firstPage === "1");
  if (mayBeOtherIssue && !(isTelling && isRange)) return undefined;
  if (title === TitleMatch.same && (isTelling || authors === "same")) return same(0.95, agreed);
  if (title === TitleMatch.extended && isTelling) return same(0.95, agreed);
  if (authors !== "same") return undefined;
  const mayBeTranslated = volume === "same" && venue === "same" && issue !== "different" && a.place.firstPage !== "1";
  if (isRange && (title >= TitleMatch.similar || mayBeTranslated)) return same(0.9, agreed);
  // A group's abstracts for one meeting often share a page, and many of their words.
  return title >= TitleMatch.similar ? doubt(0.7, `${agreed}, but the titles differ`) : undefined;
}

/** Two names of one venue can be too unlike to compare, and then more of the numbers must agree. */
function beginOnOnePage(a: Copy, b: Copy, { pages, volume, year, venue }: Findings): boolean {
  if (pages !== "same" || volume === "different" || yearsApart(a, b) > 1) return false;
  if (venue !== "different") return volume === "same" || year === "same";
  const numbers = [volume === "same", year === "same", shareRange(a.place, b.place)].filter(Boolean).length;
  return numbers >= (a.place.firstPage === "1" ? 3 : 2);
}

function byTitle(a: Copy, b: Copy, found: Findings): Verdict {
  const { title, authors, year, venue, volume, issue, isTelling } = found;
  const agreed = `same ${agreements(found)}`;
  const objection = objectionTo(a, b, found);
  if (objection) {
    const isNear = isTelling && title === TitleMatch.same && authors === "same" && yearsApart(a, b) <= 1;
    return isNear ? doubt(venue === "different" ? 0.3 : 0.6, `${agreed}, but ${objection}`, true) : conflict(objection);
  }
  if (title < TitleMatch.extended) return UNRELATED;
  const isWhole = title === TitleMatch.same && authors === "same";
  // The photographs of one excursion, or the files of one survey, often share all of their description.
  if (isWhole && [a, b].some(({ type }) => PRODUCTS.includes(type.genre)))
    return doubt(0.4, `${agreed}, but they are no publications and share no identifier`);
  if (!isTelling) {
    if (!isWhole || year !== "same") return UNRELATED;
    return volume === "same" && issue === "same"
      ? same(0.8, agreed)
      : doubt(0.5, `${agreed}, but the title says little`);
  }
  if (isWhole && (year !== "unknown" || volume === "same")) return same(0.85, agreed);
  // With a long title in one journal and year, either the authors or the end of the title may differ a little.
  const isNearlyWhole = title === TitleMatch.same ? authors === "overlapping" : authors === "same";
  const isLong = Math.min(a.title.weight, b.title.weight) >= LONG_TITLE_WORDS;
  if (isNearlyWhole && isLong && year === "same" && venue === "same" && haveSameNumbers(a.title, b.title))
    return same(0.8, agreed);
  const hasSupport = isWhole || isNearlyWhole || (title === TitleMatch.same && year === "same");
  return hasSupport ? doubt(isWhole ? 0.7 : 0.5, `${agreed}, and no more to go by`) : UNRELATED;
}

function haveOtherDates({ issued: ours }: Copy, { issued: theirs }: Copy): boolean {
  return !!ours && !!theirs && !ours.startsWith(theirs) && !theirs.startsWith(ours);
}

function yearsApart(a: Copy, b: Copy): number {
  return a.year && b.year ? Math.abs(a.year - b.year) : 0;
}

/** One registrant gives a work one DOI. An archive such as JSTOR may give it a second, which the same pages outweigh. */
function otherIdentifiers(a: Copy, b: Copy, haveSamePages = false): string | undefined {
  const [ours, theirs] = [a, b].map(({ identifiers }) => identifiers.doi?.split("/")[0]);
  if (haveOtherDois(a, b) && (ours === theirs || !haveSamePages)) return "the DOIs differ";
  return agreementOf(a.identifiers.pmid, b.identifiers.pmid) === "different" ? "the PubMed ids differ" : undefined;
}

/** The same authors often use a title again: for a talk and its paper, or for each year's report. */
function objectionTo(a: Copy, b: Copy, { year, venue, volume, issue, pages }: Findings): string | undefined {
  const identifiers = otherIdentifiers(a, b);
  if (identifiers) return identifiers;
  // A journal may have a name in another language, but two journals are seldom at the same volume and issue.
  if (venue === "different" && !(volume === "same" && issue === "same")) return "the journals differ";
  if (volume === "different") return "the volumes differ";
  if (pages === "different") return "the pages differ";
  // A volume may span two years, and proceedings are dated by their meeting or by their printing.
  const maySpanYears = volume === "same" || (venue === "same" && [a, b].some(({ place }) => isConference(place.venue)));
  if (year === "different" && yearsApart(a, b) > (maySpanYears ? 1 : 0)) return "the years differ";
  if (issue === "different") return "the issues differ";
  // Without a journal, the copies of a series of talks or newsletters differ only in their dates.
  if (!a.place.venue && !b.place.venue && haveOtherDates(a, b)) return "the dates differ";
  const [inSupplement, other] = a.place.isSupplement ? [a.place, b.place] : [b.place, a.place];
  if (inSupplement.isSupplement && !other.isSupplement && other.lastPage) return "only one is in a supplement";
  const genres = [a.type.genre, b.type.genre];
  const isOtherGenre = genres[0] !== genres[1] && !genres.includes("text");
  return isOtherGenre && venue !== "same" ? "the types differ" : undefined;
}

/** "title, authors and year". */
function agreements({ title, authors, year, venue, volume, pages }: Findings): string {
  const facts = { authors, year, journal: venue, volume, pages };
  const names = Object.entries(facts).flatMap(([name, agreement]) => (agreement === "same" ? name : []));
  if (title >= TitleMatch.extended) names.unshift(title === TitleMatch.same ? "title" : "main title");
  return names.join(", ").replace(/, (?=[^,]*$)/, " and ");
}
