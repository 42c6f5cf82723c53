-- One row for each site that has or had a profile. Whoever writes one holds its domain's lock.
-- A forgotten site keeps its version, and has null for the state, the body and every value.
create table profile (
  site text collate "C" primary key,
  domain text collate "C" not null,
  version bigint not null,
  changed_at timestamptz not null,
  -- Hashes of all that a filter can ask for: see org.sitemeta.index.search.ProfileTerms.
  terms bigint[] not null,
  -- The value of the profiles topic: Avro in Confluent framing, with a bundled schema id.
  body bytea,
  -- The rest is worked out from the body, for the view.
  state text,
  name text,
  legal_name text,
  description text,
  logo text,
  phone text,
  email text,
  street text,
  locality text,
  region text,
  postal_code text,
  country text,
  latitude double precision,
  longitude double precision,
  opening_hours text,
  category text,
  language text,
  facebook text,
  instagram text,
  linkedin text,
  twitter text,
  youtube text,
  place_count integer,
  moved_to text,
  "references" text[],
  url text,
  phones text[],
  emails text[]
) with (toast_tuple_target = 8160);

alter table profile
  alter terms set storage main,
  alter terms set statistics 0,
  alter body set statistics 0;

do $$
begin
  alter table profile alter body set compression lz4;
exception when feature_not_supported then
  null; -- A server that was built without LZ4 keeps its slower default.
end $$;

create index profile_terms on profile using gin (terms) with (gin_pending_list_limit = 1024);

-- For people's own SQL. PostgreSQL would pass writes through a view of one table, so it has a second.
create view profiles as
select site, state, name, legal_name, description, logo, phone, email, street, locality, region,
  postal_code, country, latitude, longitude, opening_hours, category, language, facebook, instagram,
  linkedin, twitter, youtube, place_count, moved_to, "references", changed_at,
  domain, url, phones, emails, version
from profile, (select) as read_only
where state is not null;

-- Sites whose inputs have changed. Their profiles are built once their other results are in.
create table stale_site (
  domain text collate "C" not null,
  -- A target's key, or the host and a slash where only documents on it have changed.
  -- A slash and an exclamation mark follow where something was forgotten or has opted out.
  site text collate "C" not null,
  primary key (domain, site)
);

-- Submitted documents whose places stay as they are while the brake holds removals of their domain.
create table stale_document (
  domain text collate "C" not null,
  -- A hash of the source's key, which may be too long for an index.
  id text collate "C" not null,
  source text not null,
  primary key (domain, id)
);

-- What each source says of each place of a site. Rows with equal keys are one place.
create table place (
  site text collate "C" not null,
  -- The source is a document that was submitted on the site's host, not one that the site leads to.
  submitted boolean not null,
  -- A hash of the source's key.
  source text collate "C" not null,
  ordinal integer not null,
  key text collate "C" not null,
  rank integer not null,
  -- A profile that holds only this place and its evidence, as Avro with a bundled schema id.
  body bytea not null,
  primary key (site, submitted, source, ordinal)
);

create index place_key on place (site, key, rank, submitted, source);
create index place_order on place (site, rank, key);

-- Its first number is used up, so that last_value is below every number still to come.
create sequence profile_change_position;
select nextval('profile_change_position');

-- One row for each version of a profile: a site's history, and by position the changes of all.
create table profile_change (
  position bigint primary key default nextval('profile_change_position'),
  site text collate "C" not null,
  version bigint not null,
  changed_at timestamptz not null,
  -- Why the site's earlier rows were erased, if they were: forgotten or disallowed.
  erased text,
  -- " field " for each field that changed.
  fields text collate "C" not null,
  -- A profile that holds only the references and the changes, as Avro with a bundled schema id.
  body bytea not null
);

create index profile_change_site on profile_change (site, version);
create index profile_change_time on profile_change (changed_at, position);

-- Sites whose profile is to be published, a row for many. They wait here while the topic is missing.
create table profile_outbox (
  id bigint generated always as identity primary key,
  created_at bigint not null,
  bytes bigint not null,
  sites text[] collate "C" not null,
  versions bigint[] not null
);

alter table profile_outbox alter sites set storage external, alter versions set storage external;

create table profile_control (
  id integer primary key check (id = 1),
  -- Every new version is above this. A restore raises it past those on the topic.
  version_floor bigint not null default 0,
  -- The publisher's last attempt to use the profiles topic failed.
  topic_unavailable boolean not null default false
);

insert into profile_control (id) values (1);

-- Up to which domain the sites from before profiles have got theirs. The row goes when all have.
create table profile_backfill (built_up_to text collate "C" not null);

insert into profile_backfill select '' where exists (select from domain);
