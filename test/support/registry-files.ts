// Registries' files as their makers publish them, with fictional content.

export function nlmFile(...journals: [title: string, abbreviation: string, print: string, online: string][]) {
  const rule = `${"-".repeat(56)}\n`;
  const records = journals.map(
    ([title, abbreviation, print, online], at) =>
      `JrId: ${at + 1}\nJournalTitle: ${title}\nMedAbbr: ${abbreviation}\nISSN (Print): ${print}\n` +
      `ISSN (Online): ${online}\nIsoAbbr: ${abbreviation}\nNlmId: 900${at}\n`,
  );
  return rule + records.join(rule) + rule;
}

export function rorFile(...names: string[]) {
  const records = names.map((value, at) => ({
    id: `https://ror.org/0zzzzz${at}00`,
    names: [{ value, types: ["ror_display", "label"], lang: "en" }],
    status: "active",
    types: ["education"],
  }));
  return JSON.stringify(records, null, 4);
}

/** A valid ISSN that begins with these seven digits. */
export function issn(digits: number) {
  const text = String(digits).padStart(7, "0");
  const check = (11 - ([...text].reduce((sum, digit, at) => sum + Number(digit) * (8 - at), 0) % 11)) % 11;
  return `${text.slice(0, 4)}-${text.slice(4)}${check === 10 ? "X" : check}`;
}
