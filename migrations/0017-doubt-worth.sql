-- What the review queue ranks a doubt by. Working it out for every doubt at each listing would be slow.
alter table cris.doubt
  -- The side whose question the doubt belongs to. Null if a side is no longer in use.
  add entity uuid,
  -- Whether that side is trusted.
  add trusted boolean,
  -- The score times the papers of the other side.
  add worth real,
  -- False until those three have been worked out, and again whenever the score or a side changes.
  add weighed boolean not null default false;
create index doubt_b on cris.doubt (b);
create index doubt_unweighed on cris.doubt (a) where not weighed;
