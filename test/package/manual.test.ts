import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "../..");
const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
  return names.filter((name) => pattern.test(name)).map((name) => join(folder, name));
}

/** A page without its code blocks, where a `#` starts no heading and brackets make no link. */
const proseOf = (page: string) => read(page).replace(/^ *```.*?^ *```/gms, "");

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page: string): string[] {
  return [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading = ""]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** A page's relative links, as paths from the project's root. */
function linksOf(page: string): string[] {
  return [...proseOf(page).matchAll(/\]\((?![a-z]+:)([^)]+)\)/g)].map(([, target = ""]) =>
    target.startsWith("#") ? page + target : join(dirname(page), target),
  );
}

function resolves(link: string): boolean {
  const [path = "", anchor] = link.split("#");
  return existsSync(join(ROOT, path)) && (anchor === undefined || anchorsOf(path).includes(anchor));
}

test("every relative link in the README and the manual leads to a file and a heading that exist", () => {
  const pages = ["README.md", "examples/README.md", ...filesIn("docs", /\.md$/)];
  const links = pages.flatMap((page) => linksOf(page).map((link) => ({ page, link })));

  expect(links).not.toEqual([]);
  expect(links.filter(({ link }) => !resolves(link))).toEqual([]);
});

test("every page of the manual that the code names exists", () => {
  const files = ["src", "fillers", "mappings", "bench", "scripts"].flatMap((folder) =>
    filesIn(folder, /\.(tsx?|mjs|yaml)$/),
  );
  const named = files.flatMap((file) =>
    [...read(file).matchAll(/\bdocs\/[\w/-]+\.md(#[\w-]+)?/g)].map(([link]) => ({ file, link })),
  );

  expect(named).not.toEqual([]);
  expect(named.filter(({ link }) => !resolves(link))).toEqual([]);
});

test("the table of contents lists every page of the manual", () => {
  const listed = ["docs/README.md", ...linksOf("docs/README.md")];

  expect(filesIn("docs", /\.md$/).filter((page) => !listed.includes(page))).toEqual([]);
});
