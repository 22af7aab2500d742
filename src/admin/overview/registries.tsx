import { useMutation } from "@tanstack/preact-query";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { LoadedList, RegistryLoad, RegistryName, RegistryStatus } from "../../model/registries.js";
import { LIST_LABELS, REGISTRIES, REGISTRY_NAMES, usefulRegistries } from "../../model/registries.js";
import { counted } from "../../model/text.js";
import { request, upload } from "../api/client.js";
import { refresh, useApi } from "../api/queries.js";
import type { Run } from "../api/runs.js";
import { href } from "../routes.js";
import { Button } from "../ui/button.js";
import { announceError } from "../ui/notices.js";
import { Progress } from "../ui/run.js";
import { Loaded } from "../ui/states.js";
import { Time } from "../ui/text.js";
import { Card } from "../ui/view.js";

const WHERE_FROM: Readonly<Record<RegistryName, string>> = {
  ror: "Fetch it from Zenodo, or load its data dump.",
  journals: "Load NLM's J_Medline.txt, DOAJ's CSV or the ISSN-L table.",
};

export function Registries(): VNode {
  return (
    <Card title="Registries">
      <Loaded query={useApi<RegistryStatus>("registries")}>
        {({ lists }) => (
          <ul class="rows tight">
            {REGISTRY_NAMES.map((name) => (
              <Registry key={name} name={name} lists={lists.filter(({ registry }) => registry === name)} />
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

/** In a load's receipt: what the registries that are missing would add for the types of entity that it created. */
export function RegistryAdvice({ run }: { run: number }): VNode | null {
  const missing = useApi<RegistryStatus>("registries").data?.missing ?? [];
  const created = useApi<Run>(`runs/${run}`).data?.createdByType ?? {};
  const useful = usefulRegistries(missing, created);
  if (useful.length === 0) return null;
  return (
    <p class="hint">
      {useful.map((name) => REGISTRIES[name].adds).join(" ")} See Registries in <a href={href("")}>the Overview</a>.
    </p>
  );
}

function Registry({ name, lists }: { name: RegistryName; lists: readonly LoadedList[] }): VNode {
  const { label, adds } = REGISTRIES[name];
  const picker = useRef<HTMLInputElement>(null);
  const load = useMutation({
    mutationFn: (file: File | undefined): Promise<RegistryLoad> =>
      file ? upload(`registries/${name}`, file, { name: file.name }) : request("POST", "registries/ror/update"),
    onSuccess: refresh,
    onError: announceError,
  });
  return (
    <li>
      <span>{label}</span>
      <span class="actions">
        {name === "ror" && (
          <Button class="quiet" unavailable={load.isPending} onClick={() => load.mutate(undefined)}>
            Fetch the newest
          </Button>
        )}
        <Button
          class="quiet"
          aria-label={`Load a file: ${label}`}
          unavailable={load.isPending}
          onClick={() => picker.current?.click()}
        >
          Load a file
        </Button>
        <input
          ref={picker}
          type="file"
          name={name}
          hidden
          onChange={({ currentTarget }) => {
            const [file] = currentTarget.files ?? [];
            if (file) load.mutate(file);
            // So that the same file, once corrected, can be chosen again.
            currentTarget.value = "";
          }}
        />
      </span>
      {lists.length === 0 && (
        <p class="hint whole">
          {adds} {WHERE_FROM[name]}
        </p>
      )}
      {lists.map(({ list, release, records, loadedAt }) => (
        <p key={list} class="hint whole">
          {LIST_LABELS[list]}: {release}, {counted(records, "record")}, loaded <Time at={loadedAt} />.
        </p>
      ))}
      <div class="whole" role="status">
        {load.isPending && <Progress label="Loading. This can take a minute." />}
        {load.data && <Outcome {...load.data} />}
      </div>
    </li>
  );
}

function Outcome({ changed }: RegistryLoad): VNode {
  if (!changed) return <p>The newest release is loaded already.</p>;
  return (
    <p>
      Loaded. New items are matched against it. <a href={href("fields")}>Reprocess</a> to match the stored ones too.
    </p>
  );
}
