// Conversions per second in one thread, from a document's bytes to the text of its Dataverse JSON. See docs/guides/dataverse.md.
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { Catalogue } from "../dist/src/formats/dataverse/catalogue.js";
import { convert } from "../dist/src/formats/dataverse/convert.js";

const ROUNDS = 5;
const ROUND_MS = 2000;

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at + 1));
const ABSTRACT = "Glazes were left to dry under a steady wind, and did not. ".repeat(12);

const dataCite = (creators) => `<?xml version="1.0" encoding="UTF-8"?>
<resource xmlns="http://datacite.org/schema/kernel-4">
  <identifier identifierType="DOI">10.5072/glaze</identifier>
  <creators>${times(
    creators,
    (n) => `
    <creator>
      <creatorName nameType="Personal">Potter${n}, Ada</creatorName>
      <nameIdentifier nameIdentifierScheme="ORCID">0000-0002-1825-0097</nameIdentifier>
      <affiliation>Institute of Cracked Pottery, Kiln ${n}</affiliation>
    </creator>`,
  ).join("")}
  </creators>
  <titles><title>Glazes that never dry</title><title titleType="Subtitle">A long wait</title></titles>
  <publisher>Kiln Press</publisher>
  <publicationYear>2024</publicationYear>
  <subjects>${times(20, (n) => `<subject subjectScheme="kiln">glaze ${n}</subject>`).join("")}</subjects>
  <descriptions><description descriptionType="Abstract">${ABSTRACT}</description></descriptions>
</resource>`;

const codeMeta = JSON.stringify({
  "@context": "https://w3id.org/codemeta/3.0",
  name: "kiln",
  description: ABSTRACT,
  dateCreated: "2024-03-05",
  keywords: times(5, (n) => `glaze ${n}`),
  author: times(5, (n) => ({
    "@id": "https://orcid.org/0000-0002-1825-0097",
    givenName: "Ada",
    familyName: `Potter${n}`,
    email: `potter${n}@example.org`,
    affiliation: { name: "Institute of Cracked Pottery" },
  })),
});

const item = JSON.stringify({
  id: "1",
  metadata: {
    "dc.title": ["Glazes that never dry"],
    "dc.description.abstract": [ABSTRACT],
    "dc.date.issued": ["2024-03-05"],
    "dc.contributor.author": times(5, (n) => ({
      value: `Potter${n}, Ada`,
      authority: "will be generated::orcid::0000-0002-1825-0097",
    })),
    "oairecerif.author.affiliation": times(5, () => "Institute of Cracked Pottery"),
  },
});

async function measure(catalogue, scheme, document) {
  const mapping = await catalogue.compile(catalogue.ofScheme(scheme)[0]);
  const { result } = await convert(mapping, document, { method: "update" });
  const fields = Object.values(result.metadataBlocks).flatMap((block) => block.fields).length;
  if (fields === 0) throw new Error(`The scheme ${scheme} finds nothing in this document.`);
  const rates = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    let count = 0;
    for (; performance.now() - start < ROUND_MS; count++) {
      JSON.stringify((await convert(mapping, document, { method: "update" })).result);
    }
    rates.push(Math.round((count * 1000) / (performance.now() - start)));
  }
  rates.sort((one, other) => one - other);
  const size = `${(document.length / 1000).toFixed(1)} kB`;
  console.log(`| ${scheme} | ${size} | ${fields} | ${rates[ROUNDS >> 1]} (${rates[0]}-${rates.at(-1)}) |`);
}

const text = { type: "string" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { scheme: text, mappings: text, blocks: text },
});
if (positionals.length > 0 !== Boolean(values.scheme)) {
  console.error("Usage: npm run bench:dataverse -- [FILE... --scheme S [--mappings DIR] [--blocks DIR]]");
  process.exit(2);
}
const catalogue = await Catalogue.load({ ...values, offline: true });
const cases = values.scheme
  ? positionals.map((path) => [values.scheme, readFileSync(path)])
  : Object.entries({ datacite: dataCite(60), codemeta: codeMeta, dspace: item });

console.log(
  `Node ${process.version}, ${cpus()[0]?.model}; median and range of ${ROUNDS} runs of ${ROUND_MS / 1000} s\n`,
);
console.log("| Scheme | Input | Fields | Per second |\n| --- | --- | --- | --- |");
for (const [scheme, document] of cases) await measure(catalogue, scheme, Buffer.from(document));
