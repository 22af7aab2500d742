import { expect, test } from "vitest";
import { testApi } from "../support/http.js";
import { testCris } from "../support/installation.js";
import { byName } from "../support/items.js";

const PUBLIC = { token: null };

test("every view's address serves the built page, under a strict policy and with files of our own", async () => {
  const api = await testApi(await testCris(byName(), { run: "nothing" }));

  for (const view of ["/", "/admin", "/admin/", "/admin/entities/1?from=a/b"]) {
    const reply = await fetch(api.url + view);
    const page = await reply.text();
    const base = new URL(/<base href="(.*?)">/.exec(page)?.[1] ?? "", reply.url);
    expect(base.href).toBe(`${api.url}/admin/`);
    expect(reply.headers.get("content-security-policy")).toMatch(/^default-src 'none'; script-src 'self';/);
    const files = [...page.matchAll(/<(?:script|link)[^>]* (?:src|href)="(.*?)"/g)].map(([, file]) => file ?? "");
    expect(files).toHaveLength(3);
    for (const file of files) {
      expect(file).toMatch(/^\.\/assets\//);
      const asset = await api.get(new URL(file, base).pathname, PUBLIC);
      expect(asset.status).toBe(200);
      expect(asset.headers.get("content-type")).toMatch(/^(text\/css|\w+\/javascript|image\/svg\+xml)/);
      expect(asset.headers.get("cache-control")).toBe("public, max-age=31536000, immutable");
    }
  }
  for (const name of ["missing.js", "..%2F..%2Fsrc%2Findex.js", "..%2Findex.html", "%2F", "a%00.js", "a".repeat(300)])
    expect(await api.get(`/admin/assets/${name}`, PUBLIC), name).toMatchObject({ status: 404 });
});
