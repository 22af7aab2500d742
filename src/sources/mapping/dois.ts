import { normaliseDoi } from "../../model/identifiers.js";

/** EndNote keeps PubMed's "S0140 [pii] 10.5555/a [doi]" in one field. */
const LABELLED = /(?<!\S)\S+ \[pii\]|\[doi\]/g;
const BETWEEN = /[;,]?\s+/;
/** A database that is read through a library's proxy exports the proxy's address for doi.org. */
const PROXY = /^https?:\/\/(?:dx[.-])?doi[.-]org\.[^/\s]+\//i;

/** The DOIs of a text that holds nothing else. Among other words, it is not certain where a DOI ends or whose it is. */
export function doisIn(text: string): string[] {
  const only = normaliseDoi(text);
  if (only) return [only];
  const parts = text.replace(LABELLED, " ").split(BETWEEN).filter(Boolean);
  const dois = parts.flatMap((part) => normaliseDoi(part.replace(PROXY, "doi.org/")) ?? []);
  return dois.length === parts.length ? dois : [];
}
