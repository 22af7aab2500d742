import { crc32, deflateRawSync } from "node:zlib";

const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export function zip(files: Record<string, string>) {
  const parts: Buffer[] = [];
  const index: Buffer[] = [];
  let offset = 0;
  for (const [path, text] of Object.entries(files)) {
    const [name, content] = [Buffer.from(path), Buffer.from(text)];
    const packed = deflateRawSync(content, { level: 1 });
    const common = Buffer.concat([
      short(20, 0, 8, 0, 33),
      long(crc32(content), packed.length, content.length),
      short(name.length, 0),
    ]);
    index.push(long(0x02014b50), short(20), common, short(0, 0, 0), long(0, offset), name);
    parts.push(long(0x04034b50), common, name, packed);
    offset += 30 + name.length + packed.length;
  }
  const count = Object.keys(files).length;
  const directory = Buffer.concat(index);
  const end = [long(0x06054b50), short(0, 0, count, count), long(directory.length, offset), short(0)];
  return Buffer.concat([...parts, directory, ...end]);
}

/** `sheets` maps a tab's name to the XML of its rows; `strings` holds the XML of each shared string. */
export function workbook(
  sheets: Record<string, string>,
  { strings = [], styles = "", settings = "", hidden = "" } = {},
) {
  const names = Object.keys(sheets);
  const tabs = names.map(
    (name, n) => `<sheet name="${name}" r:id="r${n}"${name === hidden ? ' state="hidden"' : ""}/>`,
  );
  return zip({
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONSHIPS}">${settings}<sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...names.map((_name, n) => ["worksheet", `worksheets/${n}.xml`]),
      ["sharedStrings", "/xl/sharedStrings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/sharedStrings.xml": `<sst>${strings.map((xml) => `<si>${xml}</si>`).join("\n")}</sst>`,
    "xl/styles.xml": `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(
      names.map((name, n) => [
        `xl/worksheets/${n}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  });
}

export function inlineRows(...rows: string[][]) {
  const cell = (text: string) => `<c t="inlineStr"><is><t><![CDATA[${text}]]></t></is></c>`;
  return rows.map((cells) => `<row>${cells.map(cell).join("")}</row>`).join("");
}

function relationships(parts: string[][]) {
  const list = parts.map(
    ([type, path], n) => `<Relationship Id="r${n}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships>${list.join("")}</Relationships>`;
}

const short = (...numbers: number[]) => Buffer.from(numbers.flatMap((n) => [n & 255, (n >>> 8) & 255]));
const long = (...numbers: number[]) => short(...numbers.flatMap((n) => [n & 0xffff, n >>> 16]));
