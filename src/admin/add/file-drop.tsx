import { useMutation } from "@tanstack/preact-query";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { MOST_PREVIEW_MIB } from "../../model/limits.js";
import { counted } from "../../model/text.js";
import type { UploadPreview, UploadReceipt } from "../../model/uploads.js";
import { upload } from "../api/client.js";
import { followRun } from "../api/runs.js";
import { FieldsLeftOut } from "../fields/suggested-fields.js";
import { Button } from "../ui/button.js";
import { FilePicker } from "../ui/file-picker.js";
import { Figures, Progress } from "../ui/run.js";
import { sentence } from "../words.js";
import { type Choices, LoadForm, NO_CHOICES } from "./load-form.js";
import { Reading, Receipt } from "./receipt.js";

interface Attempt {
  readonly file: File;
  readonly choices: Choices;
}

/** A file is previewed first, and stored only once a person has seen what that would do. */
export function FileDrop({ onStart }: { onStart?: (() => void) | undefined }): VNode {
  const [choices, setChoices] = useState(NO_CHOICES);
  const [sent, setSent] = useState(0);
  const send = <Reply,>({ file, choices }: Attempt, dryRun: boolean): Promise<Reply> => {
    setSent(0);
    const typed = { repository: choices.repository.trim(), idColumn: choices.idColumn.trim() };
    return upload("ingest", file, { ...choices, ...typed, name: file.name, dryRun }, setSent);
  };
  const preview = useMutation({
    mutationFn: async (attempt: Attempt) =>
      attempt.file.size > MOST_PREVIEW_MIB * 2 ** 20 ? null : send<UploadPreview>(attempt, true),
  });
  const load = useMutation({
    mutationFn: (attempt: Attempt) => send<UploadReceipt>(attempt, false),
    onSuccess({ run }) {
      preview.reset();
      followRun(run);
    },
  });
  const isBusy = preview.isPending || load.isPending;
  const look = (file: File, chosen = choices): void => {
    setChoices(chosen);
    load.reset();
    preview.mutate({ file, choices: chosen });
  };
  const take = (file: File): void => {
    onStart?.();
    look(file, { ...choices, yes: undefined });
  };
  const attempt = preview.variables;
  const error = load.error ?? preview.error;
  const isCurrent = attempt?.choices === choices;

  return (
    <>
      <LoadForm choices={choices} onChange={setChoices} />
      <FilePicker
        hint={
          choices.entities
            ? "A CSV or Excel table with a column of names"
            : "A DSpace export as CSV or Excel, JSON, BibTeX, RIS, EndNote, PubMed and more"
        }
        isBusy={isBusy}
        onFile={take}
      />
      {error && (
        <p class="callout bad" role="alert">
          {`${attempt?.file.name} was not loaded. ${sentence(error.message)}`}
        </p>
      )}
      {attempt && isBusy && (
        <Progress
          label={`${sent < 1 ? "Sending" : "Reading"} ${attempt.file.name}…`}
          fraction={sent < 1 ? sent : undefined}
        />
      )}
      {attempt && !isBusy && !isCurrent && (
        <p class="actions">
          <Button class="primary" onClick={() => look(attempt.file)}>
            Preview {attempt.file.name} again
          </Button>
        </p>
      )}
      {preview.isSuccess && !isBusy && isCurrent && (
        <Preview
          name={preview.variables.file.name}
          preview={preview.data}
          onLoad={() => load.mutate(preview.variables)}
          onChoose={(change) => look(preview.variables.file, { ...choices, ...change })}
          onCancel={() => {
            preview.reset();
            load.reset();
          }}
        />
      )}
      {load.data && <Receipt name={load.variables.file.name} receipt={load.data} />}
    </>
  );
}

interface PreviewProps {
  readonly name: string;
  /** Null for a file that is too large to preview. */
  readonly preview: UploadPreview | null;
  readonly onLoad: () => void;
  /** Asks for another preview, with these choices. */
  readonly onChoose: (change: Partial<Choices>) => void;
  readonly onCancel: () => void;
}

function Preview({ name, preview, onLoad, onChoose, onCancel }: PreviewProps): VNode {
  return (
    <div class="stack">
      <h3>Preview of {name}</h3>
      <p role="status">
        <strong>Nothing is stored yet.</strong>{" "}
        {preview
          ? "This is what loading the file would do."
          : "The file is too large to preview. A load can be taken back in History."}
      </p>
      {preview && <Reading reading={preview} />}
      {preview && <Figures summary={preview} />}
      {preview && <FieldsLeftOut suggested={preview.suggestedFields} onLink={() => onChoose({ autoFields: true })} />}
      <p class="actions">
        <Button class="primary" onClick={onLoad}>
          Load the file
        </Button>
        {preview?.withheld?.needsConsent && (
          <Button class="danger" onClick={() => onChoose({ yes: true })}>
            Preview with {counted(preview.withheld.count, "item")} removed
          </Button>
        )}
        <Button onClick={onCancel}>Cancel</Button>
      </p>
    </div>
  );
}
