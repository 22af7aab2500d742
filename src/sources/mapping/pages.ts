const RANGE = /^([^\s\p{Pd}]+) ?(?:\p{Pd}+|\u2212) ?([^\s\p{Pd}]+)$/u;
const NUMBERED = /^(\D*)(\d+)$/;

/** The ends of a page range. MEDLINE's shortened end is written out, so `1234-56` ends at `1256`. */
export function pageRange(text: string): { start: string; end?: string } {
  const pages = (text.replace(/^pp?\.\s*/i, "").split(/[,;]/, 1)[0] ?? "").trim();
  const [, start, end] = RANGE.exec(pages) ?? [];
  if (!start || !end) return { start: pages.replace(/\p{Pd}+$/u, "") };
  const [, letters = "", digits = ""] = NUMBERED.exec(start) ?? [];
  if (!digits || !/^\d+$/.test(end)) return { start, end };
  return { start, end: letters + digits.slice(0, Math.max(digits.length - end.length, 0)) + end };
}
