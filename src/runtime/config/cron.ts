import { CronExpressionParser } from "cron-parser";
import { readText, scalar } from "./values.js";

export const cron = scalar('a cron expression that comes due, such as "30 2 * * *"', readCron);
export const timezone = scalar("a time zone such as Europe/Rome or UTC", readTimezone);

/** When an expression next comes due. Without a zone it goes by this machine's. */
export function nextDue(expression: string, zone: string | undefined, after: Date): Date {
  return CronExpressionParser.parse(expression, { currentDate: after, tz: zone }).next().toDate();
}

function readCron(input: unknown): string | undefined {
  const cron = readText(input) ?? "";
  // The parser pads a short expression from the left, which would make "0 2" mean something that nobody meant.
  if (!cron.startsWith("@") && cron.split(/\s+/).length < 5) return undefined;
  try {
    CronExpressionParser.parse(cron).next();
    return cron;
  } catch {
    return undefined;
  }
}

function readTimezone(input: unknown): string | undefined {
  const timeZone = readText(input) ?? "";
  try {
    new Intl.DateTimeFormat("en", { timeZone });
    return timeZone;
  } catch {
    return undefined;
  }
}
