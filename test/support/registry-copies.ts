import { append } from "../../src/model/collections.js";
import { hashesOf, hashOf, type Registries, type RegistryKind } from "../../src/resolve/registries/registry.js";

/** One registry in memory, for tests that need no database. */
export function registriesOf(kind: RegistryKind, records): Registries {
  const index = new Map();
  for (const record of records) for (const hash of hashesOf(kind, record)) append(index, hash, record);
  const has = ({ name }) => name === kind.name;
  return {
    has,
    ask(question, text) {
      if (!has(question.kind)) return undefined;
      const search = question.answer(text);
      let step = search.next();
      while (!step.done) {
        const asked = new Set(step.value);
        const all = (key) => (asked.has(key) && index.get(hashOf(key))) || [];
        step = search.next({
          records: (key) => (all(key).length > kind.mostPerKey ? [] : all(key)),
          count: (key) => all(key).length,
        });
      }
      return step.value;
    },
  };
}
