const PLACEHOLDER = /\{([\w.-]+)\}/g;

export function placeholdersIn(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].map(([, name]) => name as string);
}

/** Fills each `{name}` in one pass, so that braces in what is filled in stay text. */
export function fillTemplate(template: string, textFor: (name: string, isQuoted: boolean) => string): string {
  return template.replace(PLACEHOLDER, (_, name: string, at: number) =>
    textFor(name, template.slice(0, at).split('"').length % 2 === 0),
  );
}
