import { ROR, rorRecordOf } from "../../src/resolve/ror/record.js";
import type { TestCris } from "./installation.js";
import { rorId, rorRecord } from "./registries.js";

const at = (name: string, country_code: string) => ({ locations: [{ geonames_details: { name, country_code } }] });

const ids = Array.from({ length: 12 }, (_, n) => rorId(n));
export const [TARN, MOOR, HOSPITAL, ACADEMY, MOSS, OLD_COLLEGE, QUILL_NO, QUILL_CA, FUND, JOINT, HERON, HERON_KE] = ids;

/** A small ROR of made-up organisations, in the shape of its dump. */
export const ROR_DUMP = [
  rorRecord(TARN, "University of Tarnby", { otherNames: ["Universitetet i Tarnby"], ...at("Tarnby", "NO") }),
  rorRecord(MOOR, "Moorland Institute of Technology", {
    acronym: "MLIT",
    // An acronym counts for more if the organisation is large.
    relationships: Array.from({ length: 15 }, (_, n) => ({
      type: "child",
      id: rorId(100 + n),
      label: `Laboratory ${n}`,
    })),
    types: ["education", "funder"],
    ...at("Fenwick", "US"),
  }),
  rorRecord(HOSPITAL, "Saint Brannock Hospital", { types: ["healthcare"], ...at("Fenwick", "US") }),
  rorRecord(ACADEMY, "Peatland Academy of Sciences", { types: ["government"] }),
  rorRecord(MOSS, "Sphagnum Research Institute", {
    types: ["facility"],
    parent: [ACADEMY, "Peatland Academy of Sciences"],
  }),
  rorRecord(OLD_COLLEGE, "Heathgate Polytechnic", { successor: TARN }),
  rorRecord(QUILL_NO, "Quillford University", at("Bergen", "NO")),
  rorRecord(QUILL_CA, "Quillford University", at("Halifax", "CA")),
  rorRecord(FUND, "Bogwood Foundation", {
    acronym: "BWF",
    types: ["funder", "nonprofit"],
    external_ids: [{ type: "fundref", all: ["501199900001"] }],
  }),
  rorRecord(JOINT, "Fenland University and Wickham Medical College"),
  rorRecord(HERON, "Heron Water Institute", { acronym: "HWI", types: ["facility"] }),
  rorRecord(HERON_KE, "Heron Water Institute", {
    acronym: "HWI",
    types: ["facility"],
    parent: [HERON, "Heron Water Institute"],
    ...at("Nairobi", "KE"),
  }),
];

export async function loadRor(cris: TestCris) {
  async function* records() {
    yield ROR_DUMP.map(rorRecordOf);
  }
  await cris.installation.registries.replace(ROR, { list: "ror", release: "test" }, records());
}
