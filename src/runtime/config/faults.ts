/** The keys and list positions that lead to a value. */
export type Path = readonly PropertyKey[];

export interface ConfigFault {
  readonly path: Path;
  readonly message: string;
}

/** Such as `fields["dc.title"].entity: is missing`. Field names hold dots, hence the brackets. */
export function describeFault({ path, message }: ConfigFault): string {
  const steps = path.map((key, at) => {
    if (typeof key === "string" && /^[A-Za-z][\w-]*$/.test(key)) return at === 0 ? key : `.${key}`;
    return `[${JSON.stringify(key)}]`;
  });
  return `${steps.join("") || "the configuration"}: ${message}`;
}
