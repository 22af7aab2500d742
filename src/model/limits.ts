// What one event or request may hold. docs/reference/limits.md lists these for users.

/** A request's body in bytes, and an item or a file's record in characters. */
export const MAX_SIZE = 32 * 1024 * 1024;
/** The largest author lists have about 15,000 names, each with a few fields beside it. */
export const MAX_VALUES = 250_000;
/** Matching one author takes about 5 kB of memory, so this bounds what a worker needs. */
export const MAX_VALUES_OF_FIELD = 50_000;
export const MAX_FIELDS = 10_000;
/** Room for a long book's full text. */
export const MAX_TEXT_LENGTH = 4_000_000;
/** A longer value is stored with its item, but is not read as a name: that takes far more than linear time. */
export const MAX_NAME_LENGTH = 10_000;
/** How deeply JSON may nest. DSpace's embedded resources stay far below this. */
export const MAX_DEPTH = 64;
/**
 * How many objects and lists a request may hold. Real metadata reaches MAX_SIZE first, but 32 MiB of empty brackets
 * would take seconds to parse.
 */
export const MAX_CONTAINERS = 2_000_000;

// Together these keep an index entry below PostgreSQL's limit of about 2,700 bytes.
export const MAX_ID_LENGTH = 512;
export const MAX_FIELD_LENGTH = 200;
export const MAX_REPOSITORY_LENGTH = 100;

/** Checking stops once it has found this many faults. */
export const MOST_FAULTS = 1000;

/** Writes a number for a message, as in "250,000". */
export function grouped(number: number): string {
  return number.toLocaleString("en");
}

export const MOST_UPLOAD_MIB = 512;
/** A dry run holds all its items in memory, and the service must stay able to take events. */
export const MOST_PREVIEW_MIB = 16;
