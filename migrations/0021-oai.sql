-- What the OAI-PMH endpoint serves. The writer never touches these tables: src/features/oai/publish.ts brings them up to
-- date from the change feed and from the works' revisions, and only while the endpoint is on.

create table cris.oai_progress (
  only_row boolean primary key default true check (only_row),
  -- The last change set and the last revision of a work that the records take account of.
  change_set bigint not null default 0,
  work_revision bigint not null default 0,
  -- The day on which the records were brought up to date. A post begins and ends without any change being written.
  day text not null default '',
  -- A digest of the program's version and of the controlled fields. When it differs, every record is written again.
  settings text not null default ''
);
insert into cris.oai_progress default values;

-- One transaction that changed records. It gets its datestamp just before it commits, however long it has taken.
create table cris.oai_edition (
  -- Rises with the datestamp. It is taken from the clock, so that no number is used again after a restore.
  id bigint primary key,
  datestamp timestamptz not null
);
create index oai_edition_datestamp on cris.oai_edition (datestamp, id);

-- One record in one format. Rows are never deleted, because a harvester may ask for deletions at any later time.
create table cris.oai_record (
  -- The entity or the work that it describes.
  subject uuid,
  -- CERIF's element, such as 'Person'.
  kind text collate "C",
  prefix text collate "C",
  is_work boolean not null,
  -- The edition in which `metadata` last changed.
  edition bigint not null,
  -- XML. Null for a deleted record.
  metadata text,
  primary key (subject, kind, prefix)
);
-- Every list is in the order of editions, so each page is one range of one of these.
create index oai_record_all on cris.oai_record (prefix, edition, subject, kind);
create index oai_record_kind on cris.oai_record (prefix, kind, edition, subject);
create index oai_record_works on cris.oai_record (prefix, edition, subject, kind) where is_work;

-- How records depend on each other.
create table cris.oai_subject (
  id uuid primary key,
  -- A digest of what other records repeat of it. Null for a work, and for an entity that is not public.
  head text,
  -- The entities that its records repeat, or would if they were public.
  embeds uuid[] not null
);
create index oai_subject_embeds on cris.oai_subject using gin (embeds);
