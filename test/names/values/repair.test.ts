import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { repair } from "../../../src/names/values/repair.js";

const garble = (text: string, encoding: string) => iconv.decode(Buffer.from(text), encoding);

test.each([
  ["Br&#251;lard, Am&eacute;lie", "Brûlard, Amélie"],
  ["Reed &amp;amp; Rush", "Reed & Rush"],
  ["&lt;i&gt;Fen Notes&lt;/i&gt;", "Fen Notes"],
  ["<jats:italic>Fen</jats:italic> Notes", "Fen Notes"],
  ['M{\\"o}wald, J\\"{u}rg', "Möwald, Jürg"],
  ["Gon{\\c c}alvo, In{\\^e}s", "Gonçalvo, Inês"],
  ["Br\\u00fblard, O\\'Tarn", "Brûlard, O'Tarn"],
  ["\ufeffMoos\u00adbach\u200b, Jo\u0308rg", "Moosbach, Jörg"],
  ["UniversitÃ di Tarno", "Università di Tarno"],
  ["UniversitÃ  di Tarno", "Università di Tarno"],
  ["Zoë BrÃ»lard", "Zoë Brûlard"],
  ["Tarn&#0;", "Tarn\ufffd"],
])("%s is repaired", (text, repaired) => {
  expect(repair(text)).toBe(repaired);
});

test.each([
  ["Möwald, Jürg", ["windows-1252", "latin1", "windows-1250", "windows-1251", "macintosh"]],
  ["Żurawek, Łucja", ["latin1"]],
  ["Kořínská, Šárka", ["windows-1252", "windows-1250"]],
  ["Öztarn, Çağla", ["windows-1252"]],
  ["Nguyễn, Thị Đào", ["latin1"]],
  ["Болотова, Анна", ["latin1", "windows-1251"]],
  ["Βάλτου, Ελένη", ["latin1"]],
  ["沼田大学", ["latin1"]],
  ["O’Tarn, Núria", ["windows-1252"]],
])("%s is recovered from the wrong encoding", (text, encodings) => {
  for (const encoding of encodings) expect(repair(garble(text, encoding)), encoding).toBe(text);
});

test("a text that was garbled twice is recovered", () => {
  expect(repair(garble(garble("Möwald, Jürg", "windows-1252"), "windows-1252"))).toBe("Möwald, Jürg");
});

test.each([
  "SÃO TARNO, JOÃO",
  "IRMÃ DULCE",
  "Fundação Açúcar",
  "Úštěcká, Růžena",
  "Kříž, Jiří",
  "MÄŠÁR, JÁN",
  "Ні, Сі",
  "Рілько, Ніна",
  "Łódź",
  "Väänänen, Äiti",
  "«É»",
  "R&D <b 5",
  "نی\u200cزار",
])("%s is sound, and stays", (text) => {
  expect(repair(text)).toBe(text);
});
