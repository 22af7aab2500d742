const WORDS: ReadonlyMap<string, boolean> = new Map([
  ...["true", "yes", "on", "1"].map((word) => [word, true] as const),
  ...["false", "no", "off", "0"].map((word) => [word, false] as const),
]);

/** A switch as people write it in YAML, in the environment and on the command line. Undefined when it is none. */
export function readSwitch(value: unknown): boolean | undefined {
  if (typeof value === "boolean") return value;
  return typeof value === "string" || typeof value === "number"
    ? WORDS.get(String(value).trim().toLowerCase())
    : undefined;
}
