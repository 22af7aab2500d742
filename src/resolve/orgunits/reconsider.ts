// What the installation knows outranks the registry: a curator's word on a ROR id, and the institution's own chart.
import { isRorKey, nameKey, overruledKey } from "../../model/keys.js";
import { anchorOf, isPinned } from "../../model/stored/anchor.js";
import { identifiersOf, type KnownEntity, type Naming } from "../../model/stored/entity.js";
import type { Matcher, Scene } from "../matching/matcher.js";
import type { Mention } from "../mentions/mention.js";
import { isTrusted } from "../trusted/match.js";

/** The naming as it would be without the registry and without a ROR id. */
export function asWritten(naming: Naming): Naming {
  const { name, qualifier = "" } = anchorOf(naming)?.written ?? naming;
  return { name, qualifier, identifiers: naming.identifiers.filter((key) => !isRorKey(key)) };
}

/**
 * The key under which a curator's word on this naming's ROR id is kept. It covers only values that are written alike,
 * since others may have that id rightly.
 */
export function overruledKeyOf(naming: Naming): string | undefined {
  const id = naming.identifiers.find(isRorKey);
  if (!id) return undefined;
  const { name, qualifier } = asWritten(naming);
  return overruledKey(id, `${nameKey("orgunit", name)}${qualifier}`);
}

export function withOwnKnowledge(matcher: Matcher): Matcher {
  const written = (mention: Mention): Mention => {
    const naming = asWritten(mention);
    return { ...mention, ...naming, nameKey: nameKey("orgunit", naming.name), matched: undefined };
  };
  const isCharted = ({ aliases }: KnownEntity): boolean => aliases.some(isTrusted);

  const unlessCharted = (mention: Mention, scene: Scene): Mention => {
    const anchor = anchorOf(mention);
    if (!anchor || anchor.isGiven || isTrusted(mention)) return mention;
    const own = written(mention);
    if (!matcher.lookupKeys(own).some((key) => scene.known.withKey(key).some(isCharted))) return mention;
    const { entity } = matcher.match(own, scene, new Set());
    if (!entity || !isCharted(entity) || mention.identifiers.some((key) => identifiersOf(entity).includes(key)))
      return mention;
    return { ...own, remarks: `the institution's chart comes before ROR's "${mention.name}"` };
  };

  return {
    ...matcher,
    lookupKeys(mention) {
      const overruled = overruledKeyOf(mention);
      const keys = matcher.lookupKeys(mention);
      return overruled ? [...keys, overruled] : keys;
    },
    reconsider(mention, scene) {
      const overruled = overruledKeyOf(mention);
      if (!overruled) return mention;
      const isPin = (entity: KnownEntity): boolean =>
        entity.aliases.some((alias) => isPinned(alias) && alias.identifiers.includes(overruled));
      if (!scene.known.withKey(overruled).some(isPin)) return unlessCharted(mention, scene);
      const own = written(mention);
      return { ...own, identifiers: [...own.identifiers, overruled], remarks: null };
    },
  };
}
