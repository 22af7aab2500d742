export {};

declare module "../../store/tables.js" {
  interface Tables {
    "cris.rate_limit": { source: string; free_at: Date };
    "cris.reply_cache": { key: string; headers: string; body: Buffer; stored_at: Date; expires_at: Date };
  }
}
