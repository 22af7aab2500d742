import { type ImportAuthorityFiller, type ProfileMapping, SourceError } from "../../src/plugin/index.js";
import { checkChanges, mappingFor } from "./mapping.js";
import { idsIn, profileOf } from "./profile.js";

const MAX_SUCCESSORS = 5;

/** Serves `will be generated::<prefix>::<id>` with the record that an import source has for the id. */
export function sourceFiller(prefix: string, source: string, changes: ProfileMapping = {}): ImportAuthorityFiller {
  return {
    source: prefix,
    check: () => checkChanges(changes, `fillers.${prefix}.mapping`),

    async fromSource(asked, { getRecord }) {
      const passed = [asked];
      for (let id = asked; ; passed.push(id)) {
        const record = await getRecord(source, id);
        const mapping = mappingFor(record, changes);
        const profile = profileOf(record, mapping);
        const own = profile.identifiers[prefix] ?? [];
        // The record is about something else. Storing its identifiers would merge our entity with that other one.
        if (own.length > 0 && !own.includes(id) && record.id !== id) {
          throw new SourceError("bad-request", `${source} answered for ${id} with the record of ${own[0]}`);
        }
        // Successors are written in the source's own ids, which mean nothing under another prefix.
        const [successor, second] = own.includes(id) ? idsIn(record, mapping.successor, prefix) : [];
        // An organisation that was split has several successors, and none of them is followed.
        if (!successor || second) return id === asked ? profile : { ...profile, successor: id };
        if (passed.includes(successor) || passed.length > MAX_SUCCESSORS) {
          throw new SourceError("not-found", `${source} has withdrawn ${asked}, and its successors lead to no record`);
        }
        id = successor;
      }
    },
  };
}
