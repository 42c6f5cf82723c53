-- Times in these tables are milliseconds since the epoch, by the index's clock.

-- Global, so that neither goes back after a removal.
create sequence visit_number;
create sequence adjunct_version;

-- One row for each domain, also for a forgotten one. Whoever changes anything of a domain, its
-- adjuncts too, first locks this row.
create table domain (
  domain text collate "C" primary key,
  -- Where it waits and until when: see org.sitemeta.index.rules.Line. Null if nothing is planned.
  line smallint,
  due_at bigint,
  live boolean not null,
  pending boolean not null,
  -- Some source has an outcome other than parsed, unchanged and absent.
  troubled boolean not null,
  -- " outcome:reason " for each of its sources, without repeats.
  outcomes text collate "C" not null,
  -- Its targets, sources and visit as JSON. The other columns are worked out from this one.
  state text not null
) with (toast_tuple_target = 8160, autovacuum_vacuum_scale_factor = 0.05);

alter table domain alter state set statistics 0;

create index domain_turn on domain (line, due_at) where due_at is not null;
create index domain_pending on domain (domain) where pending;
create index domain_troubled on domain (domain) where troubled;

-- Visits that are booked and perhaps not yet on their topic: a row for each round of booking.
create table unsent_visits (
  id bigint generated always as identity primary key,
  visits bytea[] not null
);

-- The parts of a large result, until all have come.
create table part (
  domain text collate "C" not null,
  prefix text collate "C" not null,
  visit bigint not null,
  attempt bigint not null,
  part integer not null,
  stored_at bigint not null,
  body bytea not null,
  primary key (domain, prefix, visit, attempt, part)
);

-- Keys to publish, a row for many. The seven arrays from domains to reasons run side by side; a
-- reason marks a removal. The last array names the domains whose status is to be published.
create table outbox (
  id bigint generated always as identity primary key,
  created_at bigint not null,
  keys integer not null,
  bytes bigint not null,
  domains text[] collate "C" not null,
  adjunct_ids text[] collate "C" not null,
  versions bigint[] not null,
  formats text[] not null,
  kinds text[] not null,
  names text[] not null,
  reasons text[] not null,
  statuses text[] collate "C" not null
);

-- These rows live for moments, which does not repay compressing them.
alter table unsent_visits alter visits set storage external;
alter table part alter body set storage external;
alter table outbox
  alter domains set storage external,
  alter adjunct_ids set storage external,
  alter versions set storage external,
  alter formats set storage external,
  alter kinds set storage external,
  alter names set storage external,
  alter reasons set storage external,
  alter statuses set storage external;

do $$
begin
  alter table domain alter state set compression lz4;
exception when feature_not_supported then
  null; -- A server that was built without LZ4 keeps its slower default.
end $$;

-- A count is the sum of its shards, which spare writers from waiting for each other.
create table counter (
  name text collate "C" not null,
  shard integer not null,
  value bigint not null,
  primary key (name, shard)
) with (fillfactor = 20);

-- Removals by the minute, for the last hour, and those that the brake holds.
create table recent_removals (
  minute bigint primary key,
  removals bigint not null
);

create table held_removal (
  domain text collate "C" not null,
  adjunct_id text collate "C" not null,
  reason text not null,
  held_at bigint not null,
  primary key (domain, adjunct_id)
);

-- The operator's switches, in one row.
create table control (
  id integer primary key check (id = 1),
  paused boolean not null default false,
  -- A restore is running while more were asked for than have finished.
  restores_asked integer not null default 0,
  restores_done integer not null default 0,
  republished bigint not null default 0,
  tombstoned bigint not null default 0
);

insert into control (id) values (1);
