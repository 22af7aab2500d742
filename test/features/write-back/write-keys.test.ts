import fc from "fast-check";
import { expect, test } from "vitest";
import { writeKeys } from "../../../src/features/write-back/dspace/write-keys.js";
import { withoutOurKeys } from "../../../src/features/write-back/dspace/written-keys.js";
import { isAwaitingKey } from "../../../src/model/authority.js";
import { SourceError } from "../../../src/model/errors.js";
import type { MetadataValue } from "../../../src/model/metadata.js";
import { UNWRITTEN, type WrittenItem } from "../../../src/model/write-back.js";
import { checkedItem } from "../../../src/sources/dspace/values.js";
import { Archive, type Operation, Refused } from "../../support/dspace/archive.js";
import { AUTHOR } from "../../support/items.js";

/** "A" is a key that we write too. */
const said = fc.constantFrom(null, null, "own", "A", "virtual::", "will be generated::legacy-id::");
/** Which entity each value links to, if any. Few, so that neighbours share them. */
const decisions = fc.array(fc.constantFrom("A", "B", "C", null), { minLength: 5, maxLength: 5 });
/** An editor takes a value out or brings a new one, and puts it somewhere or nowhere. */
const edit = fc.record({ from: fc.nat(5), to: fc.nat(5), keep: fc.boolean() });

test("whatever an editor does between a read and a write, each value ends with its own key", async () => {
  const authors = fc.array(said, { minLength: 1, maxLength: 5 });
  const passes = fc.array(fc.record({ decisions, edits: fc.array(edit, { maxLength: 2 }) }), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.asyncProperty(authors, passes, async (authorities, steps) => {
    const archive = new Archive("9.1");
    const originals = new Map(authorities.map((key, at) => [`Author ${at}`, key && key !== "A" ? key + at : key]));
    const id = archive.deposit({
      [AUTHOR]: [...originals].map(([value, authority]) => ({
        value,
        authority,
        confidence: authority === "A" ? 600 : -1,
      })),
    });
    const shown = () => archive.render(archive.get(id), "admin", false);
    const keysOf = (values: readonly MetadataValue[] = []) => values.map(({ authority }) => authority || null);
    let written: WrittenItem = UNWRITTEN;
    let newcomers = 0;

    for (const { decisions, edits } of steps) {
      const held = withoutOurKeys(checkedItem(shown()), written.keys);
      const keys = (held.metadata[AUTHOR] ?? []).flatMap((value, at) => {
        const authority = decisions[at];
        return authority && isAwaitingKey(value) ? [[value, { authority, confidence: 600 }] as const] : [];
      });
      const crossing = [...edits];
      const patch = async (_id: string, operations: readonly Operation[]) => {
        const { from, to, keep } = crossing.pop() ?? {};
        if (from !== undefined) {
          archive.edit(id, ({ metadata }) => {
            const [moved = { value: `New ${newcomers++}` }] = metadata[AUTHOR]?.splice(from, 1) ?? [];
            if (keep) metadata[AUTHOR]?.splice(to ?? 0, 0, moved);
          });
        }
        try {
          archive.patch(id, [...operations]);
        } catch (error) {
          throw error instanceof Refused ? new SourceError("bad-request", error.message) : error;
        }
        return shown();
      };
      const remember = async (now: WrittenItem) => {
        written = JSON.parse(JSON.stringify(now));
      };
      await writeKeys(
        { item: async () => shown(), patch, hidesValues: false },
        { held, keys: new Map(keys), written, edited: null },
        { remember, wrote() {}, crossed() {} },
      );

      const wanted = new Map(keys.map(([{ value }, { authority }]) => [value, authority]));
      const values = archive.values(id, AUTHOR);
      expect(keysOf(values)).toEqual(values.map(({ value }) => wanted.get(value) ?? originals.get(value) ?? null));
      expect(keysOf(withoutOurKeys(checkedItem(shown()), written.keys).metadata[AUTHOR])).toEqual(
        values.map(({ value }) => originals.get(value) ?? null),
      );
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 300 });
});
