export {};

declare module "../../store/tables.js" {
  interface Tables {
    "cris.session": { digest: Buffer; name: string | null; expires_at: Date };
  }
}
