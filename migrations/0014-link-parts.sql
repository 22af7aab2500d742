-- A value that names several entities has one link for each. `part` counts them from 0, `value` holds the part's own
-- text, and `whole` the value as it came. A value that is not divided has part 0 and no `whole`.
alter table cris.link
  add part integer not null default 0,
  add whole text,
  drop constraint link_pkey,
  add primary key (item, field, place, part);

alter table cris.link alter part drop default;
