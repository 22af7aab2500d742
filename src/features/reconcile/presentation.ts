import { element, type Markup, serialise } from "../../formats/write/markup.js";
import type { Entity } from "../../model/entity.js";
import { propertyValues } from "./facts.js";
import type { Candidate } from "./rank.js";
import { termOf } from "./vocabulary.js";

/** The page is shown inside other sites' pages, so it may be framed. It runs and loads nothing. */
export const PREVIEW_POLICY = "default-src 'none'; style-src 'unsafe-inline'";

const STYLE =
  "body{font:13px/1.4 system-ui,sans-serif;margin:8px}h1{font-size:15px;margin:0}" +
  "dl{display:grid;grid-template-columns:auto 1fr;gap:2px 12px}dt{color:#555}dd{margin:0;overflow-wrap:anywhere}";

export function presentCandidate({ entity, score, isSure, reason }: Candidate): object {
  const description = [summaryOf(entity), `(${reason})`].filter(Boolean).join(" ");
  return { id: entity.id, name: entity.name, description, type: [termOf(entity.type)], score, match: isSure };
}

export function presentSuggestion(entity: Entity): object {
  return { id: entity.id, name: entity.name, description: summaryOf(entity), notable: [termOf(entity.type)] };
}

export function previewPage({ name, type, identifiers, properties }: Entity): string {
  const rows = [
    row("type", [termOf(type).name]),
    ...Object.entries(identifiers).map(([scheme, ids]) => row(scheme, ids)),
    ...Object.entries(properties).map(([property, values]) =>
      row(
        property,
        values.map(({ value }) => value),
      ),
    ),
  ];
  const head = element("head", {}, element("title", {}, name), element("style", {}, STYLE));
  const body = element("body", {}, element("h1", {}, name), element("dl", {}, rows));
  return `<!doctype html>\n${serialise(element("html", { lang: "en" }, head, body))}\n`;
}

function row(id: string, texts: readonly string[]): Markup[] {
  return [element("dt", {}, termOf(id).name), element("dd", {}, texts.join("; "))];
}

/** What tells an entity from its namesakes. */
function summaryOf(entity: Entity): string {
  const [setting] = ["affiliation", "parent", "funder", "publisher"].flatMap((name) => propertyValues(entity, name));
  const ids = Object.entries(entity.identifiers).map(([scheme, [id]]) => `${termOf(scheme).name} ${id}`);
  return [setting?.value ?? [], ids.slice(0, 2)].flat().join("; ");
}
