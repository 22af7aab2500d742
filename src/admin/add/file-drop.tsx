import { useMutation } from "@tanstack/preact-query";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Overview } from "../../features/monitoring/schemas.js";
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import type { UploadReceipt } from "../../model/reports.js";
import { counted } from "../../model/text.js";
import { upload } from "../api/client.js";
import { useApi } from "../api/queries.js";
import { followRun } from "../api/runs.js";
import { useTypeOptions } from "../api/shared-queries.js";
import { FieldsLeftBy } from "../fields/suggested-fields.js";
import { href } from "../routes.js";
import { type Options, Select } from "../ui/inputs.js";
import { Progress, RunReport } from "../ui/run.js";
import { sentence } from "../words.js";

export function FileDrop({ onStart }: { onStart?: (() => void) | undefined }): VNode {
  const [entities, setEntities] = useState("");
  const [repository, setRepository] = useState("");
  const [sent, setSent] = useState(0);
  const [fault, setFault] = useState<string>();
  const known = useApi<Overview>("overview").data?.repositories ?? [];
  const lists: Options = useTypeOptions().map(([type, label]) => [type, `Our own list of ${label.toLowerCase()}`]);
  const { mutate, data, error, isPending, variables } = useMutation({
    mutationFn: (file: File) => upload(file, { entities, repository: repository.trim() }, setSent),
    onSuccess: ({ run }) => followRun(run),
  });
  const take = ([file, ...others]: File[]): void => {
    if (!file || isPending) return;
    setFault(others.length > 0 ? "Please load one file at a time." : undefined);
    if (others.length > 0) return;
    onStart?.();
    setSent(0);
    mutate(file);
  };
  const dragging = useDroppedFiles(take);

  return (
    <>
      <div class="filters">
        <Select label="The file holds" value={entities} options={[["", "Items"], ...lists]} onChange={setEntities} />
        <label class="field">
          From the repository
          <input
            list="repositories"
            value={repository}
            placeholder={DEFAULT_REPOSITORY}
            onInput={({ currentTarget }) => setRepository(currentTarget.value)}
          />
        </label>
        <datalist id="repositories">
          {known.map(({ repository: name }) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      </div>
      <label class={dragging ? "drop over" : "drop"}>
        <input
          type="file"
          class="unseen"
          disabled={isPending}
          onChange={({ currentTarget }) => {
            take([...(currentTarget.files ?? [])]);
            // So that the same file, once corrected, can be chosen again.
            currentTarget.value = "";
          }}
        />
        <strong>Drop a file here, or choose one</strong>
        <span class="muted">
          {entities
            ? "A CSV or Excel table with a column of names"
            : "A DSpace export as CSV or Excel, JSON, BibTeX, RIS, EndNote, PubMed and more"}
        </span>
      </label>
      {(fault ?? error) && (
        <p class="callout bad" role="alert">
          {fault ?? `${variables?.name} was not loaded. ${sentence(error?.message ?? "")}`}
        </p>
      )}
      {isPending && (
        <Progress
          label={`${sent < 1 ? "Sending" : "Reading"} ${variables.name}…`}
          fraction={sent < 1 ? sent : undefined}
        />
      )}
      {data && <Receipt name={variables.name} receipt={data} />}
    </>
  );
}

function Receipt({ name, receipt }: { name: string; receipt: UploadReceipt }): VNode {
  const { run, accepted, duplicates, rejected, notices } = receipt;
  return (
    <div class="stack">
      <h3>{name}</h3>
      <p>
        {counted(accepted, "record")} accepted
        {duplicates > 0 && `, ${counted(duplicates, "repeat")} ignored`}
        {rejected > 0 && `, ${counted(rejected, "record")} refused`}.
      </p>
      {notices.length > 0 && (
        <details open={rejected > 0}>
          <summary>What to look at in the file</summary>
          <ul class="notes">
            {notices.map(({ kind, line, message }, at) => (
              <li key={at}>
                <strong>
                  {kind === "rejected" ? "Refused" : "Note"}
                  {line !== undefined && `, line ${line}`}:
                </strong>{" "}
                {message}
              </li>
            ))}
          </ul>
        </details>
      )}
      <RunReport id={run} noun="record" />
      <FieldsLeftBy run={run} />
      <p class="actions">
        <a class="button" href={href("entities")}>
          See the entities
        </a>
        <a class="button" href={href("review")}>
          Review likely duplicates
        </a>
      </p>
    </div>
  );
}

/** Takes files dropped anywhere in the window: a near miss would otherwise make the browser open the file. */
function useDroppedFiles(take: (files: File[]) => void): boolean {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setDragging(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop") take([...event.dataTransfer.files]);
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, handle, { signal: listening.signal });
    return () => listening.abort();
  }, [take]);
  return dragging;
}
