import { grantId } from "../../model/grants.js";
import { parseIdentifier, schemeOf } from "../../model/identifiers.js";
import { isRecord } from "../../model/untrusted.js";
import type { Entry } from "./entry.js";
import type { Contribute, Scope } from "./scope.js";

type Compile = (entry: Entry) => Contribute;
type Find = (scope: Scope, text: string) => string | undefined;

/** Compiles `{<scheme>: <contributor>, ...}`. The first valid identifier makes the key; invalid ones make none. */
export function compileAuthority(entry: Entry, compile: Compile): Find {
  const schemes = [...entry.members()].map(([name, given]) => {
    const scheme = schemeOf(name);
    const isFunded = scheme === "grant" && isRecord(given.value) && "funder" in given.value;
    return { scheme, find: isFunded ? grantFinder(given, compile) : identifierFinder(scheme, compile(given)) };
  });
  return (scope, text) => {
    for (const { scheme, find } of schemes) {
      const id = find(scope, text);
      if (id) return `will be generated::${scheme}::${id}`;
    }
    return undefined;
  };
}

function identifierFinder(scheme: string, candidates: Contribute): Find {
  return (scope) => {
    for (const { value } of candidates(scope)) {
      const identifier = parseIdentifier(scheme, value);
      if (identifier) return identifier.id;
    }
    return undefined;
  };
}

/** A grant's number is unique only with its funder. Without `number`, the value itself is the number. */
function grantFinder(entry: Entry, compile: Compile): Find {
  const given = entry.members(["funder", "number"]).get("number");
  const [funder, number] = [compile(entry.member("funder")), given && compile(given)];
  return (scope, text) =>
    grantId(funder(scope)[0]?.value ?? "", number ? (number(scope)[0]?.value ?? "") : text) ?? undefined;
}
