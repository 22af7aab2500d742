// Turns what someone typed, or an item's metadata, into a query in which none of it can act as syntax.
import { issuedDate } from "../../model/dates.js";
import { normaliseDoi } from "../../model/identifiers.js";
import { plainText } from "../../model/markup.js";
import { firstText, type Metadata } from "../../model/metadata.js";
import { tidy } from "../../model/text.js";
import { familyFirst } from "../mapping/names.js";
import type { Service } from "./service.js";
import { fillTemplate, placeholdersIn } from "./template.js";

const WORD = /[\p{L}\p{M}\p{N}]+(?:[-./'][\p{L}\p{M}\p{N}]+)*/gu;
const OPERATOR = /^(and|or|not|andnot)$/i;

const ESCAPES: Readonly<Record<Service["escape"], (text: string) => string>> = {
  none: (text) => text,
  words: (text) => (text.match(WORD) ?? []).filter((word) => !OPERATOR.test(word)).join(" "),
  // Elasticsearch has no escape for angle brackets.
  lucene: (text) =>
    tidy(text.replace(/[<>]/g, " "))
      .replace(/[-+=&|!(){}[\]^"~*?:\\/]/g, "\\$&")
      .replace(/\b(AND|OR|NOT)\b/g, (operator) => operator.toLowerCase()),
};

/** Empty when nothing is left to search for. */
export function typedQuery(text: string, service: Pick<Service, "escape" | "eachWord">): string {
  const { eachWord } = service;
  const escaped = ESCAPES[service.escape](oneLine(text));
  if (!eachWord || !escaped) return escaped;
  return escaped
    .split(" ")
    .map((word) => fillTemplate(eachWord, () => word))
    .join(" AND ");
}

/** Undefined when the item lacks one of the template's fields. Between quotes, a value is a phrase. */
export function itemQuery(template: string, metadata: Metadata, style: Service["escape"]): string | undefined {
  const textOf = (name: string): string => oneLine(itemText(name, metadata) ?? "");
  if (!placeholdersIn(template).every((name) => ESCAPES[style](textOf(name)))) return undefined;
  return fillTemplate(template, (name, isQuoted) =>
    isQuoted ? tidy(textOf(name).replace(/["\\]/g, " ")) : ESCAPES[style](textOf(name)),
  );
}

function itemText(name: string, metadata: Metadata): string | null | undefined {
  if (name === "year") return issuedDate(firstText(metadata, "dc.date.issued") ?? "")?.slice(0, 4);
  if (name === "author") {
    const author = firstText(metadata, "dc.contributor.author") ?? firstText(metadata, "dc.creator");
    return author && familyFirst(author).split(",")[0];
  }
  const text = firstText(metadata, name);
  return text && (name.endsWith(".doi") ? normaliseDoi(text) : plainText(text));
}

function oneLine(text: string): string {
  return tidy(text.replace(/\p{Cc}/gu, " "));
}
