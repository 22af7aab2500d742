import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { withPublishedList } from "../../../src/features/registries/files/read-registry.js";
import { releaseOf } from "../../../src/features/registries/load.js";
import { withInputFile } from "../../../src/formats/read/input-file.js";
import { zip } from "../../formats/read/workbook.js";
import { testFile } from "../../support/folder.js";
import { issn, nlmFile, rorFile } from "../../support/registry-files.js";

function read(registry, content) {
  return withInputFile(testFile("list", content), (file) =>
    withPublishedList(
      registry,
      file,
      () => {},
      async ({ list, records: chunks }) => {
        const records = [];
        for await (const chunk of chunks) records.push(...chunk);
        return { list, records };
      },
    ),
  );
}

const ROR = rorFile("Tarn University", "Université du Marais");
const NLM = nlmFile(
  ["Études des mousses", "Etud Mousses", issn(1), issn(2)],
  ["Bog notes", "Bog Notes", "1234-5670", ""],
);
const DOAJ = `Journal title,Journal URL,Alternative title,Journal ISSN (print version),Journal EISSN (online version),APC
"Études, tourbe",https://peat.example,Peat Studies,${issn(1)},${issn(2)},No
Mire,https://mire.example,,,${issn(3)},No
`;
const BY_ISSN_L = `ISSN-L\tISSN\n${issn(1)}\t${issn(1)}\t${issn(2)}\n${issn(3)}\t${issn(3)}\n`;
const BY_ISSN = `ISSN\tISSN-L\n${issn(1)}\t${issn(1)}\tta\n${issn(2)}\t${issn(1)}\tcr\n`;

test.each([
  ["ror", ROR, "ror", [{ name: "Tarn University" }, { name: "Université du Marais" }]],
  [
    "journals",
    NLM,
    "nlm",
    [{ title: "Études des mousses", abbreviation: "Etud Mousses", issns: [issn(1), issn(2)] }, { issns: [] }],
  ],
  [
    "journals",
    DOAJ,
    "doaj",
    [{ title: "Études, tourbe", otherTitle: "Peat Studies", issns: [issn(1), issn(2)] }, { issns: [issn(3)] }],
  ],
  ["journals", BY_ISSN_L, "issn-l", [{ issns: [issn(1), issn(2)] }]],
  ["journals", BY_ISSN, "issn-l", [{ issns: [issn(2), issn(1)] }]],
])("file %# is read the same however it was packed or saved", async (registry, text, list, records) => {
  const plain = await read(registry, text);
  expect(plain).toMatchObject({ list, records });
  const saved = [
    gzipSync(text),
    zip({ "__MACOSX/._list": text + text, "folder/list": text }),
    `\ufeff${text.replaceAll("\n", "\r\n")}`,
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(text, "latin1"),
  ];
  for (const content of saved) expect(await read(registry, content)).toEqual(plain);
});

test("a title loses its markup, and a journal without one is left out", async () => {
  const { records } = await read("journals", `${DOAJ.replace("Mire,", "<i>Mire</i>\0,")},,,${issn(4)},${issn(5)},No\n`);
  expect(records.map(({ title }) => title)).toEqual(["Études, tourbe", "Mire"]);
});

test("the right member of a published archive is taken, even beside a larger one", async () => {
  const filler = "x".repeat(5000);
  const both = zip({
    "v1.50-ror-data.json": filler,
    "v1.50-ror-data_schema_v2.json": ROR,
    "v1.50-ror-data.csv": filler,
  });
  expect((await read("ror", both)).records).toHaveLength(2);
  expect((await read("ror", zip({ "v2.1-ror-data.json": ROR, "v2.1-ror-data.csv": filler }))).records).toHaveLength(2);
  const tables = zip({ "readme.txt": filler, "2026.ISSN-L-to-ISSN.txt": BY_ISSN_L });
  expect((await read("journals", tables)).list).toBe("issn-l");
});

test.each([
  ["ror", "", "the file is empty"],
  ["ror", "[]", "the file holds no records"],
  ["ror", NLM, "this is not ROR's data dump in JSON"],
  ["ror", ROR.slice(0, -2), /line \d+: the file ends before its list is closed/],
  ["ror", ROR.slice(0, -60), /line \d+: not valid JSON/],
  ["ror", '[{"id": "https://ror.org/0zzzzz000", "name": "Tarn"}]', "line 1: record 1 is not a record in version 2"],
  ["ror", gzipSync(ROR).subarray(0, -12), "the archive is damaged or incomplete"],
  ["ror", zip({ "a.json": ROR }).subarray(0, -30), "the archive is damaged or incomplete"],
  ["journals", ROR, "this is not NLM's J_Medline.txt, DOAJ's journal CSV or an ISSN-L table"],
  ["journals", NLM.slice(0, NLM.lastIndexOf("IsoAbbr")), "line 10: the record has no NlmId"],
  ["journals", `${NLM}<html>`, 'line 18: expected "Name: value"'],
  ["journals", `${DOAJ}"Fen Letters,https://fen`, "line 4: "],
  ["journals", `${DOAJ}Fen Letters,https://fen`, "line 4: the row ends early"],
  ["journals", `${BY_ISSN_L}${issn(4)}\t0000-`, "line 4: expected ISSNs"],
])("broken file %# is refused with its place and cause", async (registry, content, message) => {
  await expect(read(registry, content)).rejects.toThrow(message);
});

test("a member that was changed within its archive is refused", async () => {
  const archive = Buffer.from(zip({ "a.json": ROR }));
  // The checksum stands 16 bytes into the member's entry in the central directory.
  archive[archive.indexOf("PK\x01\x02") + 16] ^= 1;
  await expect(read("ror", archive)).rejects.toThrow("a.json has the wrong checksum");
});

test("a release has one name, whichever of its files was loaded", () => {
  const files = ["v1.59-2025-01-23-ror-data.zip", "v1.59-2025-01-23-ror-data_schema_v2.json.gz"];
  expect(files.map(releaseOf)).toEqual(Array(2).fill("v1.59-2025-01-23-ror-data"));
});
