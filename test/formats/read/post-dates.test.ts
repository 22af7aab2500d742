import { expect, test } from "vitest";
import { postDateReader } from "../../../src/formats/read/lists/post-dates.js";

test.each([
  ["2019-03-04", "2019-03-04"],
  ["2019-03-04 00:00:00.000", "2019-03-04"],
  ["2019-03-04T00:00:00Z", "2019-03-04"],
  ["20190304", "2019-03-04"],
  ["4.3.2019", "2019-03-04"],
  ["04.03.19", "2019-03-04"],
  ["04-MAR-19", "2019-03-04"],
  ["04-Mar-98", "1998-03-04"],
  ["4 March 2019", "2019-03-04"],
  ["March 4, 2019", "2019-03-04"],
  ["3/24/2019 12:00:00 AM", "2019-03-24"],
  ["43528", "2019-03-04"],
  ["Mar-19", "2019-03"],
  ["03/2019", "2019-03"],
  ["2019", "2019"],
])("%s is %s", (text, date) => {
  expect(postDateReader([text])(text)).toEqual({ date });
});

test.each([
  "",
  "-",
  "31.12.9999",
  "9999-12-31",
  "99991231",
  "31-DEC-4712",
  "0000-00-00",
  "1900-01-01",
  "Present",
  "NULL",
])("%j leaves the period open", (text) => {
  expect(postDateReader([text])(text)).toEqual({});
});

test("the list's other dates say whether the day or the month comes first", () => {
  const read = (...others: string[]) => postDateReader(others)("03/04/2019");
  expect(read("31/12/9999")).toEqual({ date: "2019-04-03" });
  expect(read("12/31/20")).toEqual({ date: "2019-03-04" });
  expect(read("01/02/2020")).toEqual({ date: "2019", doubt: "ambiguous" });
  expect(read("31/12/2020", "12/31/2020")).toEqual({ date: "2019", doubt: "ambiguous" });
});

test("of a date that does not exist, the part that does counts", () => {
  expect(postDateReader([])("2019-02-30")).toEqual({ date: "2019-02", doubt: "unreadable" });
  expect(postDateReader([])("soon")).toEqual({ doubt: "unreadable" });
});
