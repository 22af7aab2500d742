-- Finds the few units that have a parent, and projects that have a funder, without reading every link.
-- src/features/reports/queries.ts repeats the condition.
create index link_upward on cris.link (alias)
  where fills like '%"property":"parent"%' or fills like '%"property":"funder"%';
