-- True while a site's documents are read for the first time. Their places are then no openings.
alter table merged_site add column discovering boolean not null default false;
