/** A new cluster's settings, which an operator may change in its postgresql.conf. Commits stay durable. */
const INITIAL_SETTINGS: Readonly<Record<string, string>> = {
  // Each cris process opens up to 18 connections. An unused slot costs little memory.
  max_connections: "200",
  // Memory is used only as the cache fills. With less, a large import has to read its indexes again and again.
  shared_buffers: "256MB",
  work_mem: "16MB",
  maintenance_work_mem: "128MB",
  // Rare checkpoints mean fewer writes, at the price of a longer recovery after a crash.
  max_wal_size: "2GB",
  checkpoint_timeout: "15min",
  // The server zeroes this buffer when it starts, so a larger one slows down every command.
  wal_buffers: "4MB",
  // Nothing replicates from this server.
  wal_level: "minimal",
  max_wal_senders: "0",
  max_logical_replication_workers: "0",
  // Statements are short and the cores are shared with the workers, so compiling and helper processes only cost time.
  jit: "off",
  max_parallel_workers_per_gather: "0",
  io_method: "sync",
  // The data is on a solid-state disk or in memory.
  random_page_cost: "1.1",
  log_checkpoints: "off",
};

/** Sets ours in the postgresql.conf that initdb wrote. A setting that this version lacks has no line, and is left out. */
export function withInitialSettings(conf: string): string {
  return conf.replace(/^#?(\w+) = \S+/gm, (line, name: string) =>
    INITIAL_SETTINGS[name] ? `${name} = ${INITIAL_SETTINGS[name]}` : line,
  );
}

export const SUPERUSER = "postgres";

/** On every version and system, text is UTF-8, sorts by code point, and has Unicode's upper and lower case. */
export function initdbOptions(major: number): string[] {
  return [
    `--username=${SUPERUSER}`,
    "--auth=scram-sha-256",
    "--data-checksums",
    "--encoding=UTF8",
    "--locale=C",
    // From 17 on PostgreSQL has its own case tables. Before that it takes them from the C library.
    ...(major >= 17
      ? ["--locale-provider=builtin", "--builtin-locale=C.UTF-8"]
      : [`--lc-ctype=${process.platform === "darwin" ? "en_US" : "C"}.UTF-8`]),
    // Slow hashing protects a guessable password. Ours is random, so it would only delay each connection.
    ...(major >= 16 ? ["-c", "scram_iterations=1"] : []),
    "--no-sync",
    "--no-instructions",
  ];
}

/** Our own environment is not passed on: it holds secrets, and PG* variables that are meant for other servers. */
export const SERVER_ENVIRONMENT = { PATH: "/usr/bin:/bin", LC_ALL: "C", TZ: "UTC" };

/** Only a part of the socket's name: no TCP port is opened. */
export const PORT = 5432;

/** Given at every start, because clients depend on them. The socket's folder is relative, to keep its path short. */
export const FIXED_SETTINGS = ["listen_addresses=", `port=${PORT}`, "unix_socket_directories=."];
