-- Whoever writes a row of these tables holds the lock of its site's domain.
-- The places are worked out again from the adjuncts, by the backfill of profiles.
drop table place;
delete from profile_backfill;
insert into profile_backfill select '' where exists (select from domain);

-- Every place of every site that has a profile, once.
create table place (
  site text collate "C" not null,
  key text collate "C" not null,
  rank integer not null,
  latitude double precision,
  longitude double precision,
  -- The minutes of the local week in which it is open, from Monday 00:00. Null without hours.
  open int4multirange,
  timezone text collate "C",
  -- Hashes of all that a filter can ask for: see org.sitemeta.index.store.places.PlaceTerms.
  terms bigint[] not null,
  -- Only for a site in merged_site: the keys in source_place that it was made of, and the hashes of
  -- their match keys. See org.sitemeta.index.profile.PlaceKeys.
  parts text[] collate "C",
  match_keys bigint[],
  -- A profile that holds only this place, its evidence and its categories, and the site's name.
  body bytea not null,
  primary key (site, key)
) with (toast_tuple_target = 8160);

alter table place
  alter terms set storage main,
  alter terms set statistics 0,
  alter parts set statistics 0,
  alter match_keys set statistics 0,
  alter body set statistics 0;

-- The stereographic projection from the South Pole, in km at the North Pole. It maps a circle on
-- the earth to a circle, also across the date line: see org.sitemeta.index.api.places.Projection.
create function projected(latitude float8, longitude float8)
  returns point language sql immutable
  return point(
    12742 * tand((90 - greatest(latitude, -89.999)) / 2) * cosd(longitude),
    12742 * tand((90 - greatest(latitude, -89.999)) / 2) * sind(longitude));

create index place_terms on place using gin (terms) with (gin_pending_list_limit = 1024);
create index place_position on place using gist (projected(latitude, longitude))
  where latitude is not null;
create index place_match_keys on place using gin (match_keys) with (fastupdate = off)
  where match_keys is not null;
-- With the condition of the index above, the planner would scan this one for match keys too.
create index place_order on place (site, rank, key) where parts is not null;

-- What each submitted or listed document says of each place. For a site in merged_site, its own
-- pages together are one more source.
create table source_place (
  -- A hash of the domain and the source's key; for a site's own pages, the site and a slash.
  source text collate "C" not null,
  key text collate "C" not null,
  site text collate "C" not null,
  rank integer not null,
  body bytea not null,
  primary key (source, key)
);

create index source_place_key on source_place (site, key, rank, source);

-- The sites with a profile whose places are merged from source_place, source by source.
create table merged_site (
  site text collate "C" primary key,
  place_count integer not null,
  -- A profile that holds only what its places repeat: the name, the language and the categories.
  body bytea not null
);

-- The places of those sites that came (1) or went (-1) since the profile was last built, as text.
create table place_change (
  site text collate "C" not null,
  hash uuid not null,
  place text not null,
  difference integer not null,
  primary key (site, hash)
);
