-- One row for each adjunct. The last four columns are worked out from the body by the package
-- org.sitemeta.index.search, so that no answer depends on the server's locale or extensions.
create table adjunct (
  domain text collate "C" not null,
  adjunct_id text collate "C" not null,
  version bigint not null,
  content_hash bigint not null,
  -- Hashes of its words and of everything else that a filter can ask for. The words come first.
  terms bigint[] not null,
  -- One byte for each word.
  weights bytea not null,
  -- Latitude and longitude of each place, in turn.
  points double precision[] not null,
  facets text collate "C" not null,
  -- The value of the records topic: Avro in Confluent framing, with a bundled schema id.
  body bytea not null,
  primary key (domain, adjunct_id)
)
-- A row that fits a page is stored as it is: compressing costs more than the rest of the write.
with (toast_tuple_target = 8160);

-- Of a larger row the body moves out first, since a query reads the terms of many more rows.
alter table adjunct
  alter terms set storage main,
  alter weights set storage main,
  alter facets set storage main,
  -- Queries choose their own plans, and statistics on arrays are the slowest to gather.
  alter terms set statistics 0,
  alter weights set statistics 0,
  alter points set statistics 0,
  alter facets set statistics 0,
  alter body set statistics 0;

do $$
begin
  alter table adjunct alter body set compression lz4;
exception when feature_not_supported then
  null; -- A server that was built without LZ4 keeps its slower default.
end $$;

-- The one index for words and all filters. Every look-up reads its list of pending terms whole, and
-- a shorter list makes writes dearer.
create index adjunct_terms on adjunct using gin (terms) with (gin_pending_list_limit = 4096);

-- What an adjunct was ranked by before an edit. A cursor places it by what it was at the first
-- page, so an edit cannot move it across the cursor. Rows are deleted after a day.
create table former_terms (
  domain text collate "C" not null,
  adjunct_id text collate "C" not null,
  id bigint generated always as identity,
  replaced_by xid8 not null default pg_current_xact_id(),
  replaced_at timestamptz not null default now(),
  terms bigint[] not null,
  weights bytea not null,
  points double precision[] not null,
  primary key (domain, adjunct_id, id)
);

alter table former_terms
  alter terms set storage external,
  alter terms set statistics 0;

create index former_terms_replaced_by on former_terms (replaced_by);

create function keep_former_terms() returns trigger language plpgsql as $$
begin
  insert into former_terms (domain, adjunct_id, terms, weights, points)
  values (old.domain, old.adjunct_id, old.terms, old.weights, old.points);
  return null;
end $$;

create trigger keep_former_terms after update on adjunct for each row
  when ((old.terms, old.weights, old.points) is distinct from (new.terms, new.weights, new.points))
  execute function keep_former_terms();

-- The haversine formula. Its arguments are rounded beforehand, since an underflow is an error.
create function surface_km(lat1 float8, lon1 float8, lat2 float8, lon2 float8)
  returns float8 language sql immutable
  return 2 * 6371.0088::float8 * asin(sqrt(least(1,
    sind((lat1 - lat2) / 2) ^ 2 + cosd(lat1) * cosd(lat2) * sind((lon1 - lon2) / 2) ^ 2)));

create function nearest_of_many_km(points float8[], latitude float8, longitude float8)
  returns float8 language sql immutable
  return (select min(surface_km(points[i], points[i + 1], latitude, longitude))
    from generate_series(1, cardinality(points), 2) i);

-- The distance to the nearest of the points; null if there is none. For one point, as most adjuncts
-- have, PostgreSQL inlines it all.
create function nearest_km(points float8[], latitude float8, longitude float8)
  returns float8 language sql immutable
  return case cardinality(points)
    when 0 then null
    when 2 then surface_km(points[1], points[2], latitude, longitude)
    else nearest_of_many_km(points, latitude, longitude) end;
