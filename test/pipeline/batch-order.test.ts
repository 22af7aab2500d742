import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { Applier } from "../../src/pipeline/apply.js";
import { addToInbox, pendingTickets, profileRef } from "../../src/store/inbox.js";
import { testCris } from "../support/installation.js";
import { AUTHOR, generated, item } from "../support/items.js";
import { orcidId } from "../support/orcid.js";
import { applyInbox } from "../support/writer.js";

test("an entity keeps its profile's names when one batch takes its iD away and gives it back", async () => {
  const cris = await testCris({}, { run: "nothing" });
  const [name, id] = ["Quillfeather, Adaline", orcidId(1)];
  const identified = item("1", { [AUTHOR]: generated(name, id) });
  await cris.send(identified, item("2", { [AUTHOR]: name }));
  const body = JSON.stringify({ id, metadata: {}, identifiers: [], names: ["Marsh, Adaline"] });
  await cris.installation.database.transaction((transaction) =>
    addToInbox(transaction, [{ ...profileRef({ scheme: "orcid", id }), action: "put", body }], "live", null),
  );
  await applyInbox(cris);
  const fromProfile = () => cris.sql("select name from cris.alias where via is not null");
  expect(await fromProfile()).toEqual([{ name: "Marsh, Adaline" }]);

  await cris.send(item("1", { [AUTHOR]: name }), identified);
  await applyInbox(cris);
  expect(await fromProfile()).toEqual([{ name: "Marsh, Adaline" }]);
});

test("a batch that cannot be prepared does not let the next overtake the one before", async () => {
  const cris = await testCris({}, { run: "nothing" });
  const { installation } = cris;
  await cris.send(...["1", "2", "3"].map((id) => item(id, { [AUTHOR]: "Tarn, Piet" })));
  await cris.sql("update cris.inbox set lane = 'bulk'");
  const [tickets, policy] = [await pendingTickets(installation.db, "bulk", 0, 3), await installation.policy()];
  vi.spyOn(installation, "policy")
    .mockImplementationOnce(() => sleep(500, policy))
    .mockRejectedValueOnce(new Error("The connection was lost."));

  const applier = new Applier(installation, "bulk");
  await Promise.allSettled(tickets.map(({ id }) => applier.apply([id])));
  expect(await cris.sql("select external_id as id from cris.item i order by i.id")).toEqual([{ id: "1" }, { id: "3" }]);
});
