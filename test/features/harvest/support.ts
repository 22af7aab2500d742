import { harvest } from "../../../src/features/harvest/harvest.js";
import { type AddressOptions, repositoryAt } from "../../../src/features/harvest/target.js";
import type { TestCris } from "../../support/installation.js";

/** Does what `cris harvest` does, and adds what it would have said to the summary. */
export async function harvestNow(
  { installation }: TestCris,
  target: string,
  options: AddressOptions & { full?: boolean; signal?: AbortSignal; onNotice?: () => void } = {},
) {
  const notices: string[] = [];
  const summary = await harvest(installation, await repositoryAt(installation, target, options), {
    full: options.full,
    signal: options.signal ?? new AbortController().signal,
    onNotice({ message }) {
      notices.push(message);
      options.onNotice?.();
    },
  });
  return { ...summary, notices };
}

/** The numbers at the end of the stored items' ids. */
export const held = async (cris: TestCris) => (await cris.items()).map(({ id }) => Number(/\d+$/.exec(id))).sort();
