import type { VNode } from "preact";
import type { OaiStatus } from "../../features/oai/schemas.js";
import { useApi } from "../api/queries.js";
import { Time } from "../ui/text.js";
import { Card } from "../ui/view.js";

/** Nothing while the endpoint is off. */
export function OaiEndpoint(): VNode | null {
  const endpoint = useApi<OaiStatus>("oai", {}, { refetchInterval: 60_000 }).data?.endpoint;
  if (!endpoint) return null;
  return (
    <Card title="OAI-PMH for OpenAIRE">
      <p>
        The endpoint is on. Anyone can harvest the public works and entities from{" "}
        <a href={`${endpoint.baseUrl}?verb=Identify`}>{endpoint.baseUrl}</a>
      </p>
      <ul class="rows tight">
        <li>
          <span>Repository identifier</span> <span>{endpoint.repositoryIdentifier}</span>
        </li>
        <li>
          <span>Latest change</span> {endpoint.changedAt ? <Time at={endpoint.changedAt} /> : <span>None yet</span>}
        </li>
      </ul>
    </Card>
  );
}
