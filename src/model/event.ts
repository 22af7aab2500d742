import { type Fault, InputError } from "./errors.js";
import { DEFAULT_REPOSITORY, EVENT_TYPES, type EventType, type ItemEvent } from "./item.js";
import { MAX_REPOSITORY_LENGTH } from "./limits.js";
import { readId, readItem } from "./read-item.js";
import { isRecord, kindOf } from "./untrusted.js";

const TYPES: ReadonlyMap<string, EventType> = new Map([
  ...EVENT_TYPES.map((type) => [type.toLowerCase(), type] as const),
  ["modifymetadata", "Modify_Metadata"],
  ["modify-metadata", "Modify_Metadata"],
  // CloudEvent types are in the past tense. An unknown one is read as an Install, which would keep a deleted item's
  // links.
  ["installed", "Install"],
  ["modified", "Modify"],
  ["deleted", "Delete"],
]);

/** What a CloudEvent says about the event or item in it. */
interface Envelope {
  readonly id?: string;
  readonly type?: EventType;
  readonly repository?: string;
}

/**
 * Checks an event, a bare item (an Install) or a structured CloudEvent that holds either. The result shares nothing
 * with the input, and PostgreSQL can store it. Throws an InputError with a fault for each problem.
 */
export function parseEvent(input: unknown, defaultRepository: string = DEFAULT_REPOSITORY): ItemEvent {
  if (!isRecord(input)) throw new InputError(`an event or item must be a JSON object, not ${kindOf(input)}`);
  const faults: Fault[] = [];
  const event =
    input.specversion === undefined
      ? readEvent(input, "", {}, defaultRepository, faults)
      : readCloudEvent(input, defaultRepository, faults);
  if (!event || faults.length > 0) throw new InputError(faults);
  return event;
}

function readEvent(
  input: Record<string, unknown>,
  prefix: string,
  envelope: Envelope,
  defaultRepository: string,
  faults: Fault[],
): ItemEvent | undefined {
  const named = typeNamed(input.type);
  // An item has a `type` member too. So input without `item` is a bare item, unless its `type` is that of an event.
  const bare = named === undefined && input.item === undefined;
  if (!bare && !named && input.type != null) {
    faults.push({
      at: `${prefix}type`,
      message: `must be one of ${EVENT_TYPES.join(", ")}, not ${kindOf(input.type)}`,
    });
  }
  const type = named ?? envelope.type ?? "Install";
  const id = envelope.id ?? (bare || input.id == null ? undefined : readId(input.id, `${prefix}id`, faults));
  const repository =
    input.repository == null
      ? (envelope.repository ?? readRepository(defaultRepository, "repository", faults))
      : readRepository(input.repository, `${prefix}repository`, faults);

  const given = bare ? input : input.item;
  if (!isRecord(given)) {
    const message = given === undefined ? "is missing" : `must be an object, not ${kindOf(given)}`;
    faults.push({ at: `${prefix}item`, message });
    return undefined;
  }
  const item = readItem(given, bare ? prefix : `${prefix}item.`, type !== "Delete", faults);
  return id === undefined ? { type, repository, item } : { id, type, repository, item };
}

function readCloudEvent(input: Record<string, unknown>, fallback: string, faults: Fault[]): ItemEvent | undefined {
  const envelope: Envelope = {
    id: readId(input.id, "id", faults),
    type: typeof input.type === "string" ? typeNamed(input.type.split(/[.:/]/).at(-1)) : undefined,
    repository: input.repository == null ? undefined : readRepository(input.repository, "repository", faults),
  };
  const data = dataOf(input);
  if (isRecord(data)) return readEvent(data, "data.", envelope, fallback, faults);
  faults.push({ at: "data", message: "must hold an event or an item, as a JSON object" });
  return undefined;
}

/** Brokers that do not know the content type pass JSON on as text or as base64. */
function dataOf({ data, data_base64: encoded }: Record<string, unknown>): unknown {
  try {
    if (typeof data === "string") return JSON.parse(data);
    return data == null && typeof encoded === "string" ? JSON.parse(Buffer.from(encoded, "base64").toString()) : data;
  } catch {
    return undefined;
  }
}

function typeNamed(name: unknown): EventType | undefined {
  return typeof name === "string" ? TYPES.get(name.trim().toLowerCase()) : undefined;
}

/** Why this cannot be a repository's name, if it cannot. */
export function repositoryFault(name: string): string | undefined {
  const faults: Fault[] = [];
  readRepository(name, "", faults);
  return faults[0]?.message;
}

function readRepository(input: unknown, at: string, faults: Fault[]): string {
  const name = readId(input, at, faults, MAX_REPOSITORY_LENGTH);
  // A value's source is written `item:<repository>/<id>`, and ids such as handles hold slashes themselves.
  if (name.includes("/")) faults.push({ at, message: 'must not hold a "/"' });
  return name;
}
