import { isRecord } from "../../model/untrusted.js";

export type JsonObject = Record<string, unknown>;

/** Empty when the reply is no JSON object. The mapping's `read` is what says why. */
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
