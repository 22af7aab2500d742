import { VERSION } from "../../package-root.js";
import type { Term } from "./vocabulary.js";

export const RECONCILE_PATH = "/api/reconcile";

/**
 * The protocol needs whole addresses, which start with `base`. That may come from a proxy's headers: a false one
 * misleads only its sender, as the reply is never cached.
 */
export function manifest(base: string, types: readonly Term[]): object {
  const service = base + RECONCILE_PATH;
  const at = (path: string): object => ({ service_url: service, service_path: path });
  const page = `${service}/preview?id={{id}}`;
  return {
    versions: ["0.2"],
    name: `CRIS entities at ${new URL(base).host}`,
    serviceVersion: VERSION,
    identifierSpace: `${base}/api/entities/`,
    schemaSpace: `${service}#`,
    defaultTypes: types,
    view: { url: page },
    preview: { url: page, width: 420, height: 220 },
    suggest: { entity: at("/suggest/entity"), type: at("/suggest/type"), property: at("/suggest/property") },
    extend: { propose_properties: at("/properties") },
  };
}
