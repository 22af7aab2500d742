import type { InputFormat, InputReader, Namespaces } from "./format.js";

/** Loads only the library that the format needs. */
export async function createReader(format: InputFormat, namespaces: Namespaces): Promise<InputReader> {
  switch (format) {
    case "xml":
      return (await import("./xml.js")).xmlReader(namespaces);
    case "json":
      return (await import("./json.js")).jsonReader();
    case "json-ld":
      return (await import("./json-ld.js")).jsonLdReader(namespaces);
    case "text":
      return (await import("./extracting.js")).extractIngReader();
    case "item":
      return (await import("./item.js")).itemReader();
  }
}
