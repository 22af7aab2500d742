import { expect, test, vi } from "vitest";

test("libxml2 prints nothing, even in a program that has a console of its own", async () => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  const { compileXPath, withXml } = await import("../../../src/sources/selectors/xml.js");

  expect(() => compileXPath("//a[")).toThrow(/is not an XPath/);
  expect(() => withXml("<a><b/></a>", compileXPath("b[glaze()]").nodes)).toThrow();
  expect(() => withXml("<a>", () => {})).toThrow(/not well-formed/);
  expect(printed).not.toHaveBeenCalled();
  expect(console.error).toBe(printed);
});
