-- The dead letters that were replayed or discarded. The letters themselves stay on their topic.
-- A consumer group's offset could not mark single letters, and would expire before they do.
create table settled_letters (
  -- Kafka's id, not the name: a topic that is made anew counts from zero again.
  topic_id text not null,
  partition int not null,
  offsets int8multirange not null,
  primary key (topic_id, partition)
);
