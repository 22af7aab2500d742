// The frame of a public page. It runs no script and loads nothing, so it may stand inside another site's page.
import { createHash } from "node:crypto";
import { escapeUTF8 } from "entities/escape";
import { type Content, element, serialise } from "../../formats/write/markup.js";

const STYLE = `
:root { color-scheme: light dark; --muted: light-dark(#596364, #a3aeae); --accent: light-dark(#1d6360, #7fcac2) }
body { max-width: 48rem; margin: 0 auto; padding: 2rem 1rem 4rem; font: 1rem/1.5 system-ui, sans-serif;
  overflow-wrap: anywhere; background: light-dark(#fff, #15191a); color: light-dark(#20292a, #e7eae7) }
h1, h2, h3 { font-family: georgia, serif; line-height: 1.2 }
h1 { margin: 0.25rem 0 1rem; font-size: 2.25rem }
h2 { margin-top: 2.5rem }
h3 { margin: 2rem 0 0; padding-bottom: 0.25rem; border-bottom: 1px solid light-dark(#e3dfd5, #30393b) }
a { color: var(--accent); text-underline-offset: 0.18em }
a[aria-current] { color: inherit; font-weight: 600; text-decoration: none }
header, dt, small { color: var(--muted) }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.25rem 1.25rem }
dt { grid-column: 1 }
dd { grid-column: 2; margin: 0 }
ul { margin: 0; padding: 0; list-style: none }
li { margin-top: 0.9rem }
nav { display: flex; flex-wrap: wrap; gap: 0.25rem 1rem; margin-top: 1rem }
`;

export const PAGE_POLICY = `default-src 'none'; style-src 'sha256-${createHash("sha256").update(STYLE).digest("base64")}'`;

export interface Head {
  readonly title: string;
  readonly canonical?: string;
  /** JSON-LD. */
  readonly data?: object;
}

export function htmlDocument({ title, canonical, data }: Head, ...body: Content[]): string {
  // Nothing is escaped inside a script, so a title that holds "</script>" would end it.
  const json = data && JSON.stringify(data).replaceAll("<", "\\u003c");
  const head = [
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeUTF8(title)}</title>`,
    canonical && `<link rel="canonical" href="${escapeUTF8(canonical)}">`,
    `<style>${STYLE}</style>`,
    json && `<script type="application/ld+json">${json}</script>`,
  ].filter(Boolean);
  return `<!doctype html>\n<html lang="en"><head>\n${head.join("\n")}\n</head>${serialise(element("body", {}, body))}</html>\n`;
}

export function problemDocument(title: string, message: string): string {
  return htmlDocument({ title }, element("main", {}, element("h1", {}, title), element("p", {}, message)));
}
