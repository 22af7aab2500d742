export {};

declare module "../../store/tables.js" {
  interface Tables {
    "cris.item_search": { item: number; stored_at: Date; search: string };
  }
}
