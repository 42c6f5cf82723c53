-- From now on, a row of over 2 KB has its body compressed in place. Statements repeat their URLs and
-- evidence its values, so LZ4 about halves it. No stored row is rewritten.
do $$
declare
  name text;
  col text;
begin
  foreach name in array array['adjunct', 'profile'] loop
    -- Else PostgreSQL would first move the other columns out of the row, the key among them.
    for col in select attname from pg_attribute
      where attrelid = name::regclass and attnum > 0 and not attisdropped and attlen = -1
    loop
      execute format('alter table %I alter %2$I set compression lz4, alter %2$I set storage main', name, col);
    end loop;
    execute format('alter table %I reset (toast_tuple_target)', name);
  end loop;
exception when feature_not_supported then
  null; -- Without LZ4, compressing would cost more than the rest of the write.
end $$;
