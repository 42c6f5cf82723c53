-- The index compresses the bodies of profiles and of web pages' adjuncts: see BodyCodec.
-- The publisher of the release with migrations up to V4 cannot read such a body. It names this
-- column, so it now fails with SQLSTATE 42703, waits, and leaves the outbox to a new replica.
alter table outbox rename column bytes to body_bytes;
