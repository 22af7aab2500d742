// The parts that the schema is built from. Each accepts what people write and says what it wanted instead.
import { z } from "zod";
import type { Visibility } from "../../model/entity.js";
import type { CreateMode, MatchMode, Strictness } from "../../model/policy.js";
import { isRecord, kindOf, quote } from "../../model/untrusted.js";
import { nearest } from "./nearest.js";
import { readSwitch } from "./switches.js";

/** A single value. `read` gives undefined to refuse it. A secret one is not repeated in the message. */
export function scalar<T>(
  wanted: string,
  read: (input: unknown) => T | undefined,
  { secret = false }: { secret?: boolean } = {},
): z.ZodType<T, T> {
  return z.custom<T>().transform((input, context) => {
    const value = read(input);
    if (value !== undefined) return value;
    const message =
      input === undefined
        ? `is missing; it must be ${wanted}`
        : `must be ${wanted}${secret ? "" : `, not ${kindOf(input)}`}`;
    context.issues.push({ code: "custom", message, input });
    return z.NEVER;
  });
}

/** Text that is not blank. YAML reads `2024` and `true` as other types; where text is wanted, they are text. */
export function readText(input: unknown): string | undefined {
  return ["string", "number", "boolean"].includes(typeof input) ? String(input).trim() || undefined : undefined;
}

export function choice<const Word extends string>(words: readonly Word[]): z.ZodType<Word, Word> {
  const wanted = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(words);
  return scalar(wanted, (input) => words.find((word) => word === readText(input)?.toLowerCase()));
}

/** A number. It may be given as text, since that is all that an environment variable can give. */
export function quantity(wanted: string, accepts: (value: number) => boolean): z.ZodType<number, number> {
  return scalar(wanted, (input) => {
    const value = Number(readText(input));
    return Number.isFinite(value) && accepts(value) ? value : undefined;
  });
}

export const text = scalar("text", readText);
export const onOff = scalar("true or false", readSwitch);
export const matchMode: z.ZodType<MatchMode, MatchMode> = choice(["evidence", "name", "never"]);
export const strictness: z.ZodType<Strictness, Strictness> = choice(["loose", "normal", "strict"]);
export const createMode = scalar<CreateMode>("true, false or review", (input) =>
  readText(input)?.toLowerCase() === "review" ? "review" : readSwitch(input),
);

const NOT_A_MAP = 'must hold "key: value" entries';

/** A map with fixed keys. One that is left empty, which YAML reads as null, counts as absent. */
export function section<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape>>, z.input<z.ZodObject<Shape>>> {
  const unknownKey = z.custom(() => false, {
    error: ({ path }) => {
      const key = String(path?.at(-1));
      return `unknown key ${quote(key)}; the nearest valid key is "${nearest(key, Object.keys(shape))}"`;
    },
  });
  const withoutEmptyKeys = (input: unknown): unknown =>
    isRecord(input)
      ? Object.fromEntries(Object.entries(input).filter(([key, value]) => value != null || !Object.hasOwn(shape, key)))
      : (input ?? {});
  // The catch-all accepts nothing, so it adds nothing to the type.
  return z.preprocess(withoutEmptyKeys, z.object(shape, { error: NOT_A_MAP }).catchall(unknownKey)) as never;
}

/** A value that is written in one of several forms. A union would not say what is wrong within the form that was meant. */
export function forms<Form extends z.ZodType>(
  formOf: (input: unknown) => Form,
): z.ZodType<z.output<Form>, z.input<Form>> {
  return z.unknown().transform((input, context) => {
    const { data, error } = formOf(input).safeParse(input);
    for (const { path, message } of error?.issues ?? []) context.issues.push({ code: "custom", path, message, input });
    return data;
  }) as never;
}

/** A map whose keys the user chooses. */
export function table<Entry extends z.ZodType>(entry: Entry): z.ZodRecord<z.ZodString, Entry> {
  return z.record(z.string(), entry, { error: NOT_A_MAP });
}

/** A list of texts. One text on its own counts as a list of one. */
export function textList(error: string) {
  const asList = (input: string | readonly string[]) => (typeof input === "string" ? [input] : input);
  return z.preprocess(asList, z.array(text, { error }));
}

/** How fast a source or a repository may be asked, and how long it may take to answer. */
export const requestLimits = {
  requestsPerSecond: quantity("a number above 0", (rate) => rate > 0).optional(),
  timeoutSeconds: quantity("a number above 0 and at most 3600", (time) => time > 0 && time <= 3600).optional(),
};

export const webAddress = scalar(
  "an address that starts with https:// or http://",
  (input) => {
    const url = readText(input) ?? "";
    return /^https?:\/\//i.test(url) && URL.canParse(url) ? url : undefined;
  },
  { secret: true },
);

/** Changes to a built-in mapping. */
export const mappingChanges = scalar<string | Record<string, unknown>>(
  'the path of a file, or "key: value" entries',
  (input) => (isRecord(input) ? input : typeof input === "string" ? readText(input) : undefined),
);

export const visibility = scalar<Visibility>("1 (public) or 0 (private)", (input) =>
  ([0, 1] as const).find((level) => String(level) === readText(input)),
);
