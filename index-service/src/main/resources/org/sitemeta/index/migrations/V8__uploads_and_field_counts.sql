-- Lists and tables that were submitted through the pages. They hold the user's own text and the
-- reasons of results, and nothing that was harvested, so forgetting a site need not touch them.
create table upload (
  id bigint generated always as identity primary key,
  -- SHA-256 of the secret in its address, so that neither a backup nor a query gives the address.
  secret_hash bytea not null unique,
  name text not null,
  notes text[] not null,
  expires_at timestamptz not null,
  opens_site text,
  -- About how many bytes it takes, with its lines.
  size bigint not null,
  -- A CSV file or a workbook, and the column and the sheet that the user named.
  content bytea not null,
  site_column text,
  sheet text,
  -- Some of its lines have no result yet. They are checked in turn, by position.
  waiting boolean not null default true,
  checked_at timestamptz not null default '-infinity',
  checked_up_to integer not null default 0
);

create index upload_expiry on upload (expires_at);
create index upload_waiting on upload (id) where waiting;

-- A row for each line, or for each target of a line that names several.
create table upload_line (
  upload bigint not null,
  position integer not null,
  line integer not null,
  text text not null,
  -- The first line that asks the same, or 0.
  duplicate_of integer not null,
  -- A name of org.sitemeta.index.api.uploads.LineResult.Kind.
  result text collate "C" not null,
  reason text,
  words text not null,
  -- The rest is null for a line without a target.
  target text,
  site text collate "C",
  forget boolean,
  urgent boolean,
  -- Its message on the submissions topic.
  topic_partition integer,
  topic_offset bigint,
  primary key (upload, position)
);

create index upload_line_result on upload_line (upload, result, position);

-- How many profiles have each of the main fields. The numbers are the terms of the filter "has".
insert into counter (name, shard, value)
select 'profiles:has:' || field, 0, count(*)
from (values
  ('name', 8318075719502142366),
  ('description', -8147996443685972464),
  ('logo', -8284811345095874885),
  ('phones', 5084956603010521696),
  ('emails', -6105153396202072276),
  ('address', -6568382557637226540),
  ('coordinates', 5863858595173406411),
  ('hours', 1278424442041317885),
  ('socials', 5056280054072051675),
  ('categories', 1048182089226719539)
) as counted (field, term)
join profile on terms @> array[term::bigint]
group by field;
