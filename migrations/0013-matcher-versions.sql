-- The version of each matcher that made the stored keys, clues and counts, and how far their rebuilding has come.
alter table cris.ledger
  add versions jsonb not null default '{"researcher": 1, "orgunit": 1, "journal": 1, "project": 1, "other": 1}',
  add rebuild jsonb;

-- Workers of format 1 do not look at the versions. They read this column at the start of every turn, so renaming it
-- stops them before they write anything.
alter table cris.ledger rename revision to last_turn;

alter table cris.item rename settled to digest;

-- Entities are loaded together with those that they are held apart from, on either side of the pair.
create index apart_b on cris.apart (b);
