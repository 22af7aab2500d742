import type { Citation, CitedName } from "../../../model/citation.js";
import { BYTE_ORDER_MARK, type CsvCell, csvRows } from "../csv.js";
import { invertedName } from "./names.js";

/** The headers are among those that our reader of tables knows. */
const COLUMNS: Readonly<Record<string, (citation: Citation) => CsvCell>> = {
  Title: ({ title }) => title,
  Authors: ({ authors }) => nameList(authors),
  Editors: ({ editors }) => nameList(editors),
  Year: ({ date }) => date?.slice(0, 4),
  Date: ({ date }) => date,
  Type: ({ type }) => type.label,
  "Source title": ({ container }) => container?.name,
  Volume: ({ volume }) => volume,
  Issue: ({ issue }) => issue,
  "Start page": ({ firstPage }) => firstPage,
  "End page": ({ lastPage }) => lastPage,
  Publisher: ({ publisher }) => publisher,
  DOI: ({ doi }) => doi,
  URL: ({ url }) => url,
  ISSN: ({ issn }) => issn.join("; "),
  ISBN: ({ isbn }) => isbn.join("; "),
  Language: ({ language }) => language,
  Keywords: ({ keywords }) => keywords.join("; "),
  Abstract: ({ abstract }) => abstract,
  Key: ({ id }) => id,
};

export const CSV_HEADER: string = BYTE_ORDER_MARK + csvRows([Object.keys(COLUMNS)]);

export function csvRow(citation: Citation): string {
  return csvRows([Object.values(COLUMNS).map((cellOf) => cellOf(citation))]);
}

function nameList(people: readonly CitedName[]): string {
  return people.map(({ name }) => invertedName(name)).join("; ");
}
