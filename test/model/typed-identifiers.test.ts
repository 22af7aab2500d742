import { expect, test } from "vitest";
import { identifierTexts, normaliseDoi, parseIdentifier } from "../../src/model/identifiers.js";

test.each([
  ["9990-3105 (Print) 9990-3113 (Online)", ["9990-3105", "9990-3113"]],
  ["p-ISSN: 9990–3105 / e-ISSN: 9990 - 3113", ["9990-3105", "9990-3113"]],
  ["99903121 9990313x", ["9990-3121", "9990-313X"]],
  ["9990-3105 (impresso) e 9990-3113 (eletrônico)", ["9990-3105", "9990-3113"]],
  ["99903105.0", ["9990-3105"]],
  ["9990003", ["0999-0003"]],
  ["978-9990-3105-1", []],
])("%s holds the ISSNs %s", (value, issns) => {
  expect(identifierTexts("issn", value).flatMap((text) => parseIdentifier("issn", text)?.id ?? [])).toEqual(issns);
});

test.each(["10.5555/A%3C1::B%3E2", "10.5555/A&lt;1::B&gt;2", "doi:10.5555%2FA%3c1%3A%3AB%3e2"])(
  "%s is a DOI with escaped signs",
  (text) => expect(normaliseDoi(text)).toBe("10.5555/a<1::b>2"),
);
