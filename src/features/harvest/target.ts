import { ConfigError } from "../../model/errors.js";
import { quote } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";
import { nearest } from "../../runtime/config/nearest.js";
import type { RepositoryConfig } from "../../runtime/config/repositories.js";
import { storedAddress } from "./address.js";
import type { NamedRepository } from "./client.js";
import { readHarvestStates } from "./queries.js";

/** What a call may say about an OAI-PMH address. A configured repository has all that in the file. */
export interface AddressOptions {
  readonly repository?: string;
  readonly sets?: readonly string[];
  readonly prefix?: string;
}

/** People paste whatever their browser shows, which is seldom the bare base URL. */
const PROTOCOL_ARGUMENTS = ["verb", "metadataPrefix", "set", "from", "until", "identifier", "resumptionToken"];
const LONGEST_NAME = 100;

/** The repository that a name or an OAI-PMH base URL stands for. */
export async function repositoryAt(
  installation: Installation,
  target: string,
  options: AddressOptions,
): Promise<NamedRepository> {
  const configured = new Map(Object.entries(installation.config.repositories));
  if (!/^https?:\/\//i.test(target)) return { name: target, config: configuredAs(configured, target, options) };
  if (!URL.canParse(target)) throw new ConfigError("That is no valid http(s) address.");

  const url = new URL(target);
  const set = url.searchParams.get("set");
  const sets = options.sets ?? (set ? [set] : []);
  const prefix = options.prefix ?? (url.searchParams.get("metadataPrefix") || undefined);
  for (const name of PROTOCOL_ARGUMENTS) if (url.searchParams.has(name)) url.searchParams.delete(name);

  const twin = [...configured].find(
    ([, config]) => config.kind !== "file" && storedAddress(config.url) === storedAddress(url.href),
  );
  const name = options.repository ?? twin?.[0] ?? (await nameFor(installation, url));
  if (!configured.has(name)) return { name, config: { kind: "oai", url: url.href, sets, prefix } };
  // Harvesting another address under a configured name would reset that repository's cursor.
  if (name !== twin?.[0]) throw new ConfigError(`The configuration gives ${quote(name)} another address.`);
  return { name, config: configuredAs(configured, name, { sets, prefix }) };
}

function configuredAs(
  configured: ReadonlyMap<string, RepositoryConfig>,
  name: string,
  { repository, sets = [], prefix }: AddressOptions,
): RepositoryConfig {
  const config = configured.get(name);
  if (!config) {
    const hint = configured.size > 0 ? ` The nearest is "${nearest(name, [...configured.keys()])}".` : "";
    throw new ConfigError(
      `${quote(name)} is neither a configured repository nor an address that starts with https:// or http://.${hint}`,
    );
  }
  if (sets.length > 0 || (repository ?? prefix) !== undefined)
    throw new ConfigError(`The configuration describes ${quote(name)}: give its name, sets and prefix there.`);
  return config;
}

/** The name that the address had last time, else its host. One host may serve many journals, so later ones add a path. */
async function nameFor({ config, db }: Installation, url: URL): Promise<string> {
  const known = await readHarvestStates(db);
  // Going over to https, or to another port, makes no new repository.
  const placeOf = (address: string): string => address.replace(/^https?:\/\/(.*?)(:\d+)?(?=[/?]|$)/, "$1");
  const place = placeOf(storedAddress(url.href));
  const earlier = [...known.values()].find((state) => state.url !== null && placeOf(state.url) === place);
  if (earlier) return earlier.name;
  // An address that has only ever failed was probably mistyped, and keeps no claim to the name.
  const rival = known.get(url.hostname);
  const taken = Object.hasOwn(config.repositories, url.hostname) || (rival && (rival.succeededAt || rival.hasCursor));
  return (taken ? place.replace(/[/?]/g, "-") : url.hostname).slice(-LONGEST_NAME);
}
