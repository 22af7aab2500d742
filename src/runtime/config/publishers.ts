import { repositoryFault } from "../../model/event.js";
import { readText, scalar, section, table, text } from "./values.js";

/** Somebody who may send the events of one repository over HTTP, and do nothing else. */
export interface PublisherConfig {
  readonly repository: string;
  readonly token: string;
}

const token = scalar(
  "at least 16 printable ASCII characters, without spaces",
  (input) => /^[!-~]{16,}$/.exec(readText(input) ?? "")?.[0],
  { secret: true },
);

export const publishers = table(section({ token, repository: text.optional() })).transform((entries, context) => {
  const owners = new Map<string, string>();
  const checked = Object.entries(entries).map(([name, { token, repository = name }]): [string, PublisherConfig] => {
    const refuse = (key: string, message: string): void => {
      context.issues.push({ code: "custom", path: [name, key], message, input: name });
    };
    const fault = repositoryFault(repository);
    if (fault) refuse("repository", fault);
    if (owners.has(token)) refuse("token", `is also the token of "${owners.get(token)}"; give each its own`);
    owners.set(token, name);
    return [name, { repository, token }];
  });
  return Object.fromEntries(checked);
});
