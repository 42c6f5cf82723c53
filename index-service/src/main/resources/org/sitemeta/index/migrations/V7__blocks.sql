-- The blocks in force, for reading without a domain's lock. Each domain's summary has its own too,
-- and both change in one transaction. A target may be too long for a B-tree.
create table block (
  id bigint generated always as identity primary key,
  domain text collate "C" not null,
  target text collate "C" not null,
  blocked_at timestamptz not null
);

create index block_domain on block (domain);
