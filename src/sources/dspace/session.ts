import { SourceError } from "../../model/errors.js";
import { isRecord } from "../../model/untrusted.js";
import type { HttpClient, HttpReply, HttpRequest } from "../../plugin/source-context.js";
import { explanationOf, refusal } from "./refusal.js";

export interface Account {
  readonly user: string;
  readonly password: string;
}

/** A token lasts 30 minutes by default. It may be encrypted, so we cannot read its expiry, and renew it after 10. */
const REFRESH_AFTER_MS = 600_000;

/** Keeps up DSpace's CSRF token and login. It takes one request at a time, since each reply may change both. */
export class Session {
  readonly #http: HttpClient;
  readonly #account: Account | undefined;
  readonly #now: () => number;
  readonly #cookies = new Map<string, string>();
  #csrf: string | undefined;
  #login: { readonly bearer: string; readonly at: number } | undefined;

  /** Paths given to `http` are below `/api`. */
  constructor(http: HttpClient, account: Account | undefined, now: () => number = Date.now) {
    this.#http = http;
    this.#account = account;
    this.#now = now;
  }

  /**
   * DSpace treats a request with an expired token as anonymous: it answers 200 and leaves things out. So the login is
   * checked after each reply, and the request is repeated if the token has expired.
   */
  async read(request: HttpRequest): Promise<HttpReply> {
    for (let tries = 0; tries < 2; tries++) {
      await this.#logIn();
      const reply = await this.#send(request);
      if (!this.#account || (await this.#isLoggedIn())) return reply;
      this.#login = undefined;
    }
    throw new SourceError(
      "refused",
      "DSpace accepts the login but not its token. Check that no proxy drops the Authorization header",
    );
  }

  /** Sends a change. It is repeated only after a 401 or a stale CSRF token, when DSpace has certainly done nothing. */
  async write(request: HttpRequest): Promise<HttpReply> {
    await this.#logIn();
    const reply = await this.#sendWithCsrf(request);
    if (reply.status !== 401) return reply;
    this.#login = undefined;
    await this.#logIn();
    return this.#sendWithCsrf(request);
  }

  // There is no logging out, since that would void the tokens of every other process that uses the account.
  async #logIn(): Promise<void> {
    if (!this.#account) return;
    if (this.#login) {
      if (this.#now() - this.#login.at < REFRESH_AFTER_MS) return;
      if (this.#takeToken(await this.#sendWithCsrf({ method: "POST", url: "authn/login" }))) return;
    }
    const body = new URLSearchParams({ ...this.#account });
    const reply = await this.#sendWithCsrf({ method: "POST", url: "authn/login", body });
    if (this.#takeToken(reply)) return;
    if (reply.status !== 401) throw refusal("log in", reply);
    throw new SourceError("refused", "DSpace refused the login. Check the repository's user and password");
  }

  #takeToken({ status, headers }: HttpReply): boolean {
    const bearer = status === 200 ? headers.authorization : undefined;
    this.#login = typeof bearer === "string" ? { bearer, at: this.#now() } : undefined;
    return this.#login !== undefined;
  }

  async #isLoggedIn(): Promise<boolean> {
    const reply = await this.#send({ url: "authn/status" });
    if (reply.status !== 200) throw refusal("confirm the login", reply);
    const status = reply.json();
    return isRecord(status) && status.authenticated === true;
  }

  async #sendWithCsrf(request: HttpRequest): Promise<HttpReply> {
    // `security/csrf` exists since DSpace 7.6.2. Older versions send a token with the reply to any first request.
    for (const url of ["security/csrf", "authn/status"]) if (this.#csrf === undefined) await this.#send({ url });
    const reply = await this.#send(request);
    const isStale = reply.status === 403 && /CSRF token/i.test(explanationOf(reply) ?? "");
    return isStale ? this.#send(request) : reply;
  }

  async #send(request: HttpRequest): Promise<HttpReply> {
    const cookie = [...this.#cookies].map(([name, value]) => `${name}=${value}`).join("; ");
    const reply = await this.#http.request({
      ...request,
      headers: {
        accept: "application/hal+json, application/json",
        ...(this.#login && { authorization: this.#login.bearer }),
        ...(this.#csrf && { "x-xsrf-token": this.#csrf }),
        ...(cookie && { cookie }),
        ...request.headers,
      },
    });
    this.#csrf = [reply.headers["dspace-xsrf-token"] ?? []].flat().at(-1) || this.#csrf;
    // A new token comes as two lines, of which the first deletes the old cookie.
    for (const line of [reply.headers["set-cookie"] ?? []].flat()) {
      const [, name, value] = /^\s*([^=;\s]+)=([^;]*)/.exec(line) ?? [];
      if (name && value) this.#cookies.set(name, value);
      else if (name) this.#cookies.delete(name);
    }
    return reply;
  }
}
