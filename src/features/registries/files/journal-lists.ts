// The three lists of journals that are published as files: NLM's, DOAJ's and the ISSN-L table.

import type { Source } from "../../../formats/read/source.js";
import { findTable, hasTable } from "../../../formats/read/table/read-table.js";
import { decodeFile } from "../../../formats/read/text/decode.js";
import { endOfMatch, MAX_RECORD_LENGTH, parseChunks } from "../../../formats/read/text/parse-chunks.js";
import { parseIdentifier } from "../../../model/identifiers.js";
import { storable } from "../../../model/storable.js";
import { fold, tidy } from "../../../model/text.js";
import { quote } from "../../../model/untrusted.js";
import { repair } from "../../../names/values/repair.js";
import type { JournalRecord } from "../../../resolve/journals/record.js";
import { faultAt, type ListFormat } from "./list.js";

const NLM_FIELD = /^([A-Za-z ()]+):(.*)$/;

/** `J_Medline.txt`, and `J_Entrez.txt` too. A record is a run of "Name: value" lines, from `JrId` to `NlmId`. */
export const nlmList: ListFormat = {
  list: "nlm",
  recognises: ({ head }) => /^\s*JrId:.*\s+JournalTitle:/m.test(head),
  async *read(source) {
    let fields = new Map<string, string>();
    let start = 0;
    const lacksItsEnd = (): Error => faultAt(start, "the record has no NlmId, so the file seems to be cut off");
    for await (const lines of linesOf(source)) {
      const records: JournalRecord[] = [];
      for (const { line, text } of lines) {
        if (/^-+$/.test(text)) continue;
        const [, name, value = ""] = NLM_FIELD.exec(text) ?? [];
        if (!name) throw faultAt(line, `expected "Name: value", and found ${quote(text)}`);
        if (fields.has(name)) throw lacksItsEnd();
        if (fields.size === 0) start = line;
        fields.set(name, cleaned(value));
        if (name !== "NlmId") continue;
        if (fields.get("JournalTitle")) records.push(nlmRecord(fields));
        fields = new Map();
      }
      yield records;
    }
    if (fields.size > 0) throw lacksItsEnd();
  },
};

function nlmRecord(fields: ReadonlyMap<string, string>): JournalRecord {
  return {
    id: `nlm:${fields.get("NlmId")}`,
    title: fields.get("JournalTitle"),
    abbreviation: fields.get("MedAbbr") || fields.get("IsoAbbr") || undefined,
    issns: validIssns([fields.get("ISSN (Print)"), fields.get("ISSN (Online)")]),
  };
}

const DOAJ_COLUMNS = [
  "Journal title",
  "Journal ISSN (print version)",
  "Journal EISSN (online version)",
  "Alternative title",
].map(fold);

function doajColumns(header: readonly string[]): number[] {
  const folded = header.map(fold);
  return DOAJ_COLUMNS.map((name) => folded.indexOf(name));
}

/** The alternative title may be missing. */
function doajHeaderScore(header: readonly string[]): number {
  return doajColumns(header).slice(0, 3).includes(-1) ? 0 : 1;
}

/** The journal CSV of the Directory of Open Access Journals. */
export const doajList: ListFormat = {
  list: "doaj",
  recognises: (source) => hasTable(source, doajHeaderScore),
  async *read(source) {
    const table = await findTable(source, doajHeaderScore);
    if (!table) return;
    const columns = doajColumns(table.header.cells);
    for await (const rows of table.rows()) {
      yield rows.flatMap(({ line, cells, fault }): JournalRecord | [] => {
        if (fault) throw faultAt(line, fault);
        if (table.kind !== "xlsx" && cells.length <= Math.max(...columns))
          throw faultAt(line, "the row ends early, so the file seems to be cut off");
        const [title, print, online, otherTitle] = columns.map((at) => cleaned(cells[at] ?? "") || undefined);
        const issns = validIssns([print, online]);
        return title && issns.length > 0 ? { id: `doaj:${issns[0]}`, title, otherTitle, issns } : [];
      });
    }
  },
};

const ISSN_L_HEADER = /^"?ISSN(?:-L\W+ISSN|\W+ISSN-L)\b/i;
const ISSN_L_ROW = /^\W*(?:\d{4}-\d{3}[\dx]\W*){2,}(?:[a-z]{1,2}\W*)?$/i;

/**
 * Either table of the ISSN International Centre, `ISSN-L-to-ISSN` or `ISSN-to-ISSN-L`. In both, a line lists ISSNs of
 * one journal. Most lines only repeat one ISSN, and are left out.
 */
export const issnLinks: ListFormat = {
  list: "issn-l",
  recognises: ({ head }) => ISSN_L_HEADER.test(head.trimStart()),
  async *read(source) {
    for await (const lines of linesOf(source)) {
      yield lines.flatMap(({ line, text }): JournalRecord | [] => {
        if (ISSN_L_HEADER.test(text)) return [];
        if (!ISSN_L_ROW.test(text)) throw faultAt(line, `expected ISSNs, and found ${quote(text)}`);
        const written = new Set(text.match(/\d{4}-\d{3}[\dx]/gi));
        const issns = written.size > 1 ? validIssns([...written]) : [];
        return issns.length > 1 ? { id: `issn-l:${issns[0]}`, issns } : [];
      });
    }
  },
};

function cleaned(text: string): string {
  return tidy(repair(storable(text)));
}

/** Every published list has a few ISSNs with a wrong check digit, which must not make it unusable. */
function validIssns(texts: readonly (string | undefined)[]): string[] {
  return [...new Set(texts.flatMap((text) => (text && parseIdentifier("issn", text)?.id) || []))];
}

/** The lines that are not blank, trimmed. */
function linesOf(source: Source): AsyncIterable<{ line: number; text: string }[]> {
  let line = 0;
  return parseChunks(decodeFile(source), {
    step(text, at, isLast, lines) {
      const lineEnd = endOfMatch(/\n/g, text, at);
      if (lineEnd < 0 && !isLast && text.length - at <= MAX_RECORD_LENGTH) return undefined;
      const end = lineEnd < 0 ? text.length : lineEnd;
      const content = text.slice(at, end).trim();
      line++;
      if (content) lines.push({ line, text: content });
      return end;
    },
  });
}
