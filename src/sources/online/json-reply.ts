import { isRecord, type JsonObject } from "../../model/untrusted.js";

/** The reply as a JSON object, or an empty one. The mapping's `read` reports what is wrong with a bad reply. */
export function objectIn(reply: string): JsonObject {
  try {
    return objectsIn([JSON.parse(reply.trimStart())])[0] ?? {};
  } catch {
    return {};
  }
}

/** The objects in a list that may be null or missing. */
export function objectsIn(list: unknown): JsonObject[] {
  return Array.isArray(list) ? list.filter(isRecord) : [];
}
