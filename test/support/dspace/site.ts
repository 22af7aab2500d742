import { harvest } from "../../../src/features/harvest/harvest.js";
import type { PassOptions } from "../../../src/features/write-back/pass.js";
import { writeBack } from "../../../src/features/write-back/write-back.js";
import { type TestOptions, testCris } from "../installation.js";
import { AUTHOR, byName } from "../items.js";
import type { Version } from "./archive.js";
import { PASSWORD, standInDSpace } from "./stand-in.js";

export const EDITOR_ACCOUNT = { user: "editor@library.example" };
export const NOTHING = { keys: 0, created: 0, updated: 0, waiting: 0, failed: 0 };
export const NO_ACCOUNT = { user: undefined, password: undefined };

interface SiteOptions extends TestOptions {
  version?: Version;
  /** The rest of the configuration. */
  config?: object;
}

/** A stand-in DSpace, and an installation that knows it as `main`, by default with an administrator's account. */
export async function testSite(keys: object = {}, { version, config = byName(), ...options }: SiteOptions = {}) {
  const dspace = await standInDSpace(version);
  const main = { kind: "dspace", url: dspace.url, user: "admin@library.example", password: PASSWORD, ...keys };
  const configuration = { ...config, repositories: { main } };
  const cris = await testCris(configuration, options);
  const { installation } = cris;
  const repository = { name: "main", config: installation.config.repositories.main as never };
  const { signal } = new AbortController();
  return {
    dspace,
    cris,
    configuration,
    harvest: (full = false) => harvest(installation, repository, { signal, full }),
    writeBack: (options: Partial<PassOptions> = {}) => writeBack(installation, "main", { signal, ...options }),
    /** Harvests and writes back. */
    async sync() {
      await harvest(installation, repository, { signal });
      return writeBack(installation, "main", { signal });
    },
    /** The authority of each value of a field, as DSpace has it. */
    keys: (item: string, field = AUTHOR) => dspace.values(item, field).map(({ authority }) => authority || null),
    /** Has a proxy time out on the next write of this method, before or after DSpace has carried it out. */
    loseReply(method: string, carriedOut: boolean) {
      const { hook } = dspace;
      dspace.hook = (request, answer) => {
        if (request.method !== method || !request.path.includes("/core/")) return hook(request, answer);
        dspace.hook = hook;
        if (carriedOut) answer();
        return { status: 504 };
      };
    },
  };
}
