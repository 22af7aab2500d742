import { expect, onTestFinished, test } from "vitest";
import { sharedReplyCache } from "../../../src/sources/http/shared-reply-cache.js";
import { Database } from "../../../src/store/database.js";
import { testDatabase } from "../../support/database.js";

test("the latest reply comes back with its headers, which name its charset, until it is too old", async () => {
  const database = new Database(await testDatabase());
  onTestFinished(() => database.close());
  const cache = sharedReplyCache(database.db);
  const reply = { headers: { "content-type": "text/xml; charset=latin1" }, body: Buffer.from("Müller", "latin1") };

  await cache.put("key", { headers: {}, body: Buffer.of(1) }, 3600);
  await cache.put("key", reply, 3600);

  expect(await cache.get("key", 3600)).toEqual(reply);
  expect(await cache.get("key", 0)).toBeUndefined();
});
