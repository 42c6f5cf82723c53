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

-- The one index for words and all filters.
create index adjunct_terms on adjunct using gin (terms);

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

-- The distance along the earth's surface to the nearest of the points; null if there is none.
create function nearest_km(points double precision[], latitude double precision,
    longitude double precision)
  returns double precision language plpgsql immutable strict as $$
declare
  nearest double precision;
  i integer := 1;
begin
  while i < cardinality(points) loop
    -- The haversine formula. Rounding keeps a tiny difference from underflowing, which is an error.
    nearest := least(nearest,
      sind(round((points[i] - latitude) * 1e9) / 2e9) ^ 2
        + cosd(points[i]) * cosd(latitude)
          * sind(round((points[i + 1] - longitude) * 1e9) / 2e9) ^ 2);
    i := i + 2;
  end loop;
  return case when nearest is not null then 2 * 6371.0088 * asin(sqrt(least(1, nearest))) end;
end $$;
