// libxml2 prints a path's fault as well as reporting it, which would break a log of JSON lines, and its wrapper has no
// switch for that. It prints through the `console.error` that it finds on loading, so it is given one that can be muted.
let isMuted = false;

async function load(): Promise<typeof import("libxml2-wasm")> {
  const { error } = console;
  console.error = (...parts: unknown[]) => {
    if (!isMuted) error.apply(console, parts);
  };
  try {
    return await import("libxml2-wasm");
  } finally {
    console.error = error;
  }
}

export const libxml2 = await load();

/** Runs `use` with standard error muted. It is synchronous, so no other code's output is lost. */
export function silently<Result>(use: () => Result): Result {
  const { write } = process.stderr;
  // A program that embeds us may have loaded libxml2 first.
  process.stderr.write = () => true;
  isMuted = true;
  try {
    return use();
  } finally {
    isMuted = false;
    process.stderr.write = write;
  }
}
