import { isRecord } from "../../model/untrusted.js";
import type { ConfigFault, Path } from "./faults.js";

const REFERENCE = /\$(\$?)\{([^{}]*)\}/g;

/** A copy with each `${NAME}` in a string replaced from the environment. `$${NAME}` stands for the text itself. */
export function expandVariables(input: unknown, path: Path, env: NodeJS.ProcessEnv, faults: ConfigFault[]): unknown {
  const expand = (value: unknown, at: Path, parents: readonly unknown[]): unknown => {
    if (parents.includes(value)) {
      faults.push({ path: at, message: "holds itself" });
      return undefined;
    }
    const member = (inner: unknown, key: PropertyKey): unknown => expand(inner, [...at, key], [...parents, value]);
    if (Array.isArray(value)) return value.map(member);
    // A program may hand its plugin an instance of a class, which a copy would break.
    if (isRecord(value) && Object.getPrototypeOf(value) === Object.prototype) {
      return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, member(inner, key)]));
    }
    if (typeof value !== "string") return value;
    return value.replace(REFERENCE, (reference: string, escaped: string, name: string) => {
      if (escaped) return reference.slice(1);
      // A shell's other forms, such as a default value after the name, are refused. They would be sent on unexpanded.
      if (!/^[A-Za-z_]\w*$/.test(name)) {
        faults.push({
          path: at,
          message: 'only the name of a variable may follow "${"; write "$${" for the text itself',
        });
        return reference;
      }
      const found = env[name];
      if (typeof found === "string" && found !== "") return found;
      faults.push({ path: at, message: `the environment variable ${name} is not set` });
      return reference;
    });
  };
  return expand(input, path, []);
}
