import type { FastifyRequest } from "fastify";
import { InputError } from "../../../model/errors.js";
import { quote } from "../../../model/untrusted.js";

const HOST = /^([\w-]+(\.[\w-]+)*|\[[\da-f:.]+\])(:\d{1,5})?$/i;
const PREFIX = /^(\/(?!\.\.?(\/|$))([\w.~-]|%[\da-f]{2})+)*\/?$/i;

/** Where the client reaches this server, without a closing slash: as configured, or else as a proxy says. */
export function publicUrl({ headers, protocol }: FastifyRequest, configured: string | undefined): string {
  if (configured) return configured;
  // Of a chain of proxies, the first is the one that the client spoke to.
  const first = (name: string): string | undefined => [headers[name]].flat()[0]?.split(",")[0]?.trim() || undefined;
  const checked = (name: string, form: RegExp, text = first(name)): string | undefined => {
    if (text === undefined || form.test(text)) return text;
    throw new InputError([{ at: `the header ${name}`, message: `${quote(text)} cannot be part of a link` }]);
  };
  const forwarded = (key: string, form: RegExp): string | undefined => {
    const text = new RegExp(`(?:^|;)\\s*${key}="?([^;"]*)`, "i").exec(first("forwarded") ?? "")?.[1];
    return text ? checked("forwarded", form, text.trim()) : checked(`x-forwarded-${key}`, form);
  };

  const scheme = forwarded("proto", /^https?$/i) ?? protocol;
  const host = forwarded("host", HOST) ?? checked("host", HOST) ?? "localhost";
  const port = checked("x-forwarded-port", /^\d{1,5}$/);
  const origin = `${scheme}://${port ? `${host.replace(/:\d+$/, "")}:${port}` : host}`;
  if (!URL.canParse(origin)) throw new InputError(`The request's headers give ${quote(origin)}, which is no address.`);
  return new URL(origin).origin + (checked("x-forwarded-prefix", PREFIX) ?? "").replace(/\/$/, "");
}
