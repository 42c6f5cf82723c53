-- The words that adjuncts, profiles and places hold, once for each language. A query finds a word's
-- other forms and a prefix's completions here, so the rows need no terms for either.
-- There is no unique key, on which writers would wait for each other. A repeated row does no harm.
create table word (
  word text collate "C" not null,
  language text collate "C" not null,
  -- Null where the word is its own stem.
  stem text collate "C"
);

create index word_word on word (word);
create index word_stem on word (stem) where stem is not null;

create table word_control (
  id integer primary key check (id = 1),
  -- Changes whenever words are deleted, which ends what the writers remember of the vocabulary.
  epoch uuid not null default gen_random_uuid(),
  -- How many rows with terms had been deleted when the last sweep for unused words began.
  deletions bigint not null default 0,
  -- How far that sweep has come. Null when it is finished.
  swept_up_to text collate "C"
);

insert into word_control (id) values (1);

-- Keeps words from being deleted until the transaction ends. The result also changes when the
-- database may have been restored.
create function lock_vocabulary() returns bigint language plpgsql as $$
begin
  lock word_control in row share mode;
  return (select hashtextextended(
    concat(epoch, tableoid, extract(epoch from pg_postmaster_start_time())), 0) from word_control);
end $$;

-- The tables whose terms are being made again, and the key up to which that has come. A row goes
-- when its table is done. A later change of the terms adds the rows again.
create table term_rebuild (
  name text primary key,
  done_up_to text[] collate "C" not null
);

insert into term_rebuild select 'adjunct', '{"",""}' where exists (select from adjunct);
insert into term_rebuild select 'profile', '{""}' where exists (select from profile);
