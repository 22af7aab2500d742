import { expect, test } from "vitest";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { byName } from "../../support/items.js";

async function signedIn() {
  const cris = await testCris(byName(), { run: "nothing" });
  const api = await testApi(cris);
  const setCookie = (await api.post("/api/session", { name: " Ada " })).headers.get("set-cookie") ?? "";
  const browser = (headers: Record<string, string> = {}) => ({
    token: null,
    headers: { cookie: `theme=dark; ${setCookie.split(";")[0]}`, ...headers },
  });
  return { cris, api, setCookie, browser };
}

const FROM_THE_PAGE = { "x-requested-with": "fetch", "sec-fetch-site": "same-origin" };

test("the token is exchanged for a cookie that scripts cannot read, which holds until signing out", async () => {
  const { api, setCookie, browser } = await signedIn();

  expect(setCookie).toMatch(/^cris_session=[\w-]{43}; Max-Age=43200; HttpOnly; SameSite=Strict$/);
  expect(await api.get("/api/session", browser())).toMatchObject({ status: 200, body: { name: "Ada" } });
  expect(await api.post("/api/session", {}, browser(FROM_THE_PAGE)), "renewal").toMatchObject({ status: 403 });
  const overTls = await api.post("/api/session", {}, { headers: { origin: "https://cris.example.org" } });
  expect(overTls.headers.get("set-cookie")).toMatch(/; Secure(;|$)/);

  expect(await api.request("DELETE", "/api/session", undefined, browser(FROM_THE_PAGE))).toMatchObject({ status: 204 });
  expect(await api.get("/api/status", browser())).toMatchObject({ status: 401 });
  expect(await api.get("/api/entities", browser()), "an open route").toMatchObject({ status: 200 });
});

test("with the cookie, only this site's own scripts can change anything", async () => {
  const { api, browser } = await signedIn();
  const switchOff = (headers: Record<string, string>) =>
    api.request("PUT", "/api/settings/create", { value: false }, browser(headers));

  expect(await switchOff({})).toMatchObject({ status: 403 });
  expect(await switchOff({ ...FROM_THE_PAGE, "sec-fetch-site": "same-site" })).toMatchObject({ status: 403 });
  expect(await api.get("/api/status", browser({ "sec-fetch-site": "same-site" }))).toMatchObject({ status: 401 });
  expect((await api.get("/api/settings/create")).body.value).toBe(true);
  expect(await switchOff(FROM_THE_PAGE)).toMatchObject({ status: 200, body: { value: false } });
});

test("a session holds in another process, and ends with its time or with the token", async () => {
  const { cris, api, browser } = await signedIn();
  const serve = async (env: Record<string, string>) => testApi(await testCris(byName(), { run: "nothing", env }));

  expect(await (await serve(cris.env)).get("/api/status", browser())).toMatchObject({ status: 200 });
  const renewed = await serve({ ...cris.env, CRIS_TOKEN: "another-token" });
  expect(await renewed.get("/api/status", browser())).toMatchObject({ status: 401 });
  await cris.sql("update cris.session set expires_at = now()");
  expect(await api.get("/api/status", browser())).toMatchObject({ status: 401 });
});
