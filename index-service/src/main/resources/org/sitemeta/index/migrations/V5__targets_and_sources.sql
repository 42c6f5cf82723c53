-- Targets and sources become rows. No statement here reads or rewrites a row, so it takes moments
-- at any size. The index converts each domain when it next locks it, and the rest in the background.

-- The rename also fences out the replicas of earlier releases, which would overwrite what they do
-- not know. All their statements on a domain name this column. They now fail with SQLSTATE 42703,
-- which those releases take as a fault that will pass: they wait, and commit no offset.
alter table domain rename column state to legacy_state;

alter table domain
  alter legacy_state drop not null,
  -- Its counts and its open visit as JSON. Null until the domain is converted.
  add column summary text,
  -- The length of the JSON in its target and source rows.
  add column child_bytes bigint not null default 0;

alter table domain alter summary set statistics 0;

-- How far the background conversion has come, by name. The row goes when that is finished.
create table legacy_conversion (converted_up_to text collate "C" not null);

insert into legacy_conversion select '' where exists (select from domain);

-- In both tables the position counts a domain's rows in the order in which they were added. The
-- first 16 are found by the primary key alone, so that a usual site costs no other index entry.
create table target (
  domain text collate "C" not null,
  position bigint not null,
  key text collate "C" not null,
  state text not null,
  -- What a status shows of it, as JSON. Null for a target that was forgotten by name.
  status text,
  primary key (domain, position)
) with (toast_tuple_target = 8160, autovacuum_vacuum_scale_factor = 0.05);

create table source (
  domain text collate "C" not null,
  position bigint not null,
  key text collate "C" not null,
  -- The next four columns are worked out from the state. 0 is urgent, 1 bulk and 2 a refresh.
  priority smallint not null,
  due_at bigint,
  -- "outcome:reason"
  outcome text collate "C",
  links_waiting boolean not null,
  state text not null,
  links text,
  primary key (domain, position)
) with (toast_tuple_target = 8160, autovacuum_vacuum_scale_factor = 0.05);

-- A key may be too long for a B-tree. And since the primary key cannot serve these expressions, no
-- stale statistics can make the planner walk through all the rows of a large domain.
create index target_key on target using hash ((domain || ' ' || key)) where position >= 16;
create index source_key on source using hash ((domain || ' ' || key)) where position >= 16;
create index source_due on source ((priority::text || ' ' || domain), due_at, position)
  where position >= 16 and due_at is not null;

alter table target alter state set statistics 0, alter status set statistics 0;
alter table source alter state set statistics 0, alter links set statistics 0;

do $$
begin
  alter table domain alter summary set compression lz4;
  alter table target alter state set compression lz4;
  alter table source alter state set compression lz4, alter links set compression lz4;
exception when feature_not_supported then
  null; -- A server that was built without LZ4 keeps its slower default.
end $$;

-- How many of each domain's removals have counted towards the brake, in the hour from a minute.
create table recent_domain_removals (
  domain text collate "C" primary key,
  minute bigint not null,
  removals bigint not null
);

create index recent_domain_removals_minute on recent_domain_removals (minute);
