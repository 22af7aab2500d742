import type { VNode } from "preact";
import { counted } from "../../model/text.js";
import type { UploadReceipt } from "../../model/uploads.js";
import { FieldsLeftBy } from "../fields/suggested-fields.js";
import { RegistryAdvice } from "../overview/registries.js";
import { href } from "../routes.js";
import { RunReport } from "../ui/run.js";
import { typePlural } from "../words.js";

export function Receipt({ name, receipt }: { name: string; receipt: UploadReceipt }): VNode {
  return (
    <div class="stack">
      <h3>{name}</h3>
      <Reading reading={receipt} />
      <RunReport id={receipt.run} noun="record" />
      <FieldsLeftBy run={receipt.run} />
      <RegistryAdvice run={receipt.run} />
      <p class="actions">
        <a class="button" href={href("entities")}>
          See the entities
        </a>
        <a class="button" href={href("review")}>
          Review likely duplicates
        </a>
        <a href={href("history")}>Take it back in History</a>
      </p>
    </div>
  );
}

/** What reading a file came to, in a preview or in a load. */
export function Reading({ reading }: { reading: Omit<UploadReceipt, "run"> }): VNode {
  const { accepted, duplicates, rejected, withheld, notices, addedFields } = reading;
  // One without a line is about the load as a whole, such as a repository's name, and must not be overlooked.
  const general = notices.filter(({ line }) => line === undefined);
  const placed = notices.filter(({ line }) => line !== undefined);
  return (
    <>
      <p>
        {counted(accepted, "record")} accepted
        {duplicates > 0 && `, ${counted(duplicates, "repeat")} ignored`}
        {rejected > 0 && `, ${counted(rejected, "record")} refused`}.
      </p>
      {addedFields.length > 0 && (
        <ul class="notes" aria-label="Fields that are linked from now on">
          {addedFields.map(({ field, entity, items }) => (
            <li key={field}>
              <code>{field}</code> is linked as {typePlural(entity).toLowerCase()}
              {items > 0 && `, also on ${counted(items, "stored item")}`}.
            </li>
          ))}
        </ul>
      )}
      {general.map(({ message }) => (
        <p key={message} class="callout warn">
          {message}
        </p>
      ))}
      {withheld && (
        <p class="callout warn">
          Nothing is removed, because {withheld.reason}. That keeps {counted(withheld.count, "stored item")} which the
          file lacks.
        </p>
      )}
      {placed.length > 0 && (
        <details open={rejected > 0 || placed.length <= 5}>
          <summary>What to look at in the file</summary>
          <ul class="notes">
            {placed.map(({ kind, line, message }, at) => (
              <li key={at}>
                <strong>
                  {kind === "rejected" ? "Refused" : "Note"}, line {line}:
                </strong>{" "}
                {message}
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}
