import fc from "fast-check";
import { expect, test } from "vitest";
import { readAffiliation } from "../../src/names/organisations/affiliation.js";
import { decideValues, grouping } from "../resolve/decide.js";
import { AFFILIATION } from "../support/items.js";

test.each([
  ["Department of Physics, University of Tarn, 12 Mill Road, 4021 Tarn, Norway", "University of Tarn"],
  ["University of Tarn, Faculty of Law", "University of Tarn"],
  ["Department of Physics University of Tarn Norway", "University of Tarn"],
  ["School of Computing Moor State University", "Moor State University"],
  ["Moor University School of Medicine", "Moor University"],
  ["Moss Ecology at the University of Tarn", "University of Tarn"],
  ["Institut für Botanik der Universität Tarn", "Universität Tarn"],
  ["²Dept. of Botany, Moor Univ., Fenwick. E-mail: ada@moor.example", "Moor Univ."],
  ["1Moor University 3 , Fenwick, UK", "Moor University"],
  ["<i>Moor University</i>*, https://moor.example/~ada", "Moor University"],
  ["Quill Institute, University of Tarn", "University of Tarn"],
  ["Department of Surgery, Fenwick General Hospital, University of Tarn", "Fenwick General Hospital"],
  ["Research Division, Bogworks, Inc., Fenwick", "Bogworks"],
  [
    "Ministry of Agriculture, Forestry and Fisheries, Oslo, Norway",
    "Ministry of Agriculture, Forestry and Fisheries, Norway",
  ],
  ["Institute of Botany, Polish Academy of Sciences, Warsaw", "Institute of Botany, Polish Academy of Sciences"],
  ["Department of Botany, University of California, Davis, CA 95616", "University of California, Davis"],
  ["National Peat Restoration Mission (NPRM)", "National Peat Restoration Mission"],
  ["Van Moor University", "Van Moor University"],
  ["Fenwick Institute, University Road, Fenwick", "Fenwick Institute"],
  ["Department of Botany, Bogworks, Fenwick, OH", "Bogworks"],
  ["Department of Botany, Bogworks, Fenwick, USA", "Bogworks"],
  ["Department of Botany, Bogworks, 4021 Tarn, Norway", "Bogworks"],
  ["Department of Botany, Quill & Heron, 2 Mill Road, Oslo", "Quill & Heron"],
  ["Klinik für Neurologie, Moorwerk, Hamburg", "Moorwerk"],
  ["Experimental Botany, Bogworks, Oslo", "Bogworks"],
  ["Department of Surgery, Ada Quill Health System, Fenwick", "Ada Quill Health System"],
  ["Department of Surgery, Quill Medical Group", "Quill Medical Group"],
  ["Centre for Plant Research, PeatWorks", "PeatWorks"],
  ["Institute of Botany, Bogworks, Oslo", "Institute of Botany, Bogworks, Oslo"],
  ["Department of Botany, Fenwick, Tarnland, Norway", "Department of Botany, Fenwick, Tarnland"],
  ["Department of Botany, Fenwick, New York, USA", "Department of Botany, Fenwick, New York"],
  ["Department of Botany, Fenwick, Osaka, Japan", "Department of Botany, Fenwick, Osaka"],
  ["Department of Botany, Heron Park, Oslo", "Department of Botany, Heron Park, Oslo"],
  ["Department of Surgery, Rural Health, Oslo", "Department of Surgery, Rural Health, Oslo"],
  ["Institute of Plant Science (IPS), Oslo", "Institute of Plant Science, Oslo"],
  ["Institut für Botanik der Quill-Universität zu Tarn", "Quill-Universität zu Tarn"],
  ["Institut für Botanik der Freien Universität Tarn", "Freien Universität Tarn"],
  ["Institut für Moorkunde Ada Quill Universität Tarn", "Ada Quill Universität Tarn"],
  ["Institut für Angewandte Moorkunde Universität Tarn", "Universität Tarn"],
  ["Quill - Universität Tarn", "Quill - Universität Tarn"],
  ["Moss Ecology at the Quill University of Tarn", "Quill University of Tarn"],
  ["Department of Physics Quill University of Tarn", "Quill University of Tarn"],
  ["Department of Moss University of Tarn", "University of Tarn"],
  ["Dipartimento di Fisica Ada Quill Università di Tarn", "Università di Tarn"],
  ["Department of Physics, Heronsgate, University of London", "Heronsgate, University of London"],
  ["Department of Physics, University of London", "University of London"],
  ["苔原大学物理学院", "苔原大学"],
])("%s names %s", (value, name) => {
  expect(readAffiliation(value).name).toBe(name);
});

test.each([
  ["Moor University, Fenwick, OH 44101", { country: "US", towns: ["fenwick"] }],
  ["Moor University, Fenwick, WA, Australia", { country: "AU", towns: ["fenwick"] }],
  ["Moor University, Hauptstraße 4, D-80333 München, Deutschland", { country: "DE", towns: ["munich"] }],
  ["Moor University, North Campus", { country: "", campus: "north" }],
  ["Fenwick Peat Research Institute (FPRI), Fenwick", { acronym: "fpri", towns: ["fenwick"] }],
  ["Fenwick Peat Institute (CNRS)", { acronym: "" }],
])("%s is placed", (value, facts) => {
  expect(readAffiliation(value)).toMatchObject(facts);
});

test("whatever stands around an institution, it stays the same one", () => {
  const dressed = fc
    .tuple(
      fc.constantFrom("", "Department of Botany, ", "2 Dept. of Physics, ", "Moss Laboratory; ", "School of Law "),
      fc.constantFrom(
        "University of Tarn",
        "Univ. of Tarn",
        "Tarn University",
        "Universität Tarn",
        "UNIVERSITY OF TARN",
      ),
      fc.constantFrom("", ".", ", Tarn", ", 3 Mill Street, 4021 Tarn, Norway", " (Norway)", ", ada@tarn.example"),
    )
    .map((parts) => parts.join(""));
  fc.assert(
    fc.property(fc.array(dressed, { minLength: 2, maxLength: 6 }), (values) => {
      expect(grouping(decideValues(AFFILIATION, values))).toBe("a".repeat(values.length));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test("any text is either skipped or linked, and links to the same entity when it comes again", () => {
  const word = fc.constantFrom(
    ..."University of and the at Institute Hospital Dept. Inc Tarn Moor Oslo Health der Universität TU 7 12345 , ; ( ) - & Norway CA Campus ABC 大学".split(
      " ",
    ),
  );
  const text = fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.array(word, { maxLength: 10 }).map((words) => words.join(" ")),
  );
  fc.assert(
    fc.property(text, fc.constantFrom(AFFILIATION, "dc.relation.dept"), (value, field) => {
      const letters = grouping(decideValues(field, [value, value]));
      expect(letters.slice(letters.length / 2)).toBe(letters.slice(0, letters.length / 2));
    }),
    { seed: 2, numRuns: 500 },
  );
});

test("only the beginning of a very long value is read", () => {
  expect(readAffiliation(`Moor University, ${"(a.@, ".repeat(50_000)}`).name).toBe("Moor University");
});
