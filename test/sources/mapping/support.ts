import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { Mappings } from "../../../src/sources/mapping/mapping.js";

/** Compiles a mapping that is given whole. JSON unless it says otherwise. */
export function compiled(content: object, plugins = []) {
  const mappings = new Mappings(undefined, plugins);
  return mappings.compile(mappings.define("test", { format: "json", ...content }));
}

/** Metadata as lists of "value <scheme::id>", with "-" for a placeholder. */
export function brief(metadata) {
  return Object.fromEntries(
    Object.entries(metadata).map(([field, values]) => [
      field,
      values.map(({ value, authority }) =>
        value === PLACEHOLDER ? "-" : authority ? `${value} <${authority.replace("will be generated::", "")}>` : value,
      ),
    ]),
  );
}
