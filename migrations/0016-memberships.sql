-- Memberships and former names have no table. They are links of a list's rows, so they follow merges and go with their
-- rows. These find them among a unit's many other links. src/features/memberships/queries.ts repeats the first condition.
create index link_post on cris.link (alias) where root = 'self' or field = 'person.affiliation.name';
create index link_former_name on cris.link (alias) where field = 'formerName';
