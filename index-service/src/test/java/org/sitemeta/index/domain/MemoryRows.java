package org.sitemeta.index.domain;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One domain's rows as JSON in memory. It reads few rows at a time, so that the rules are tried
 * with most of a domain unread, as they are on a large one.
 */
final class MemoryRows {
  private static final int ROWS_PER_READ = 25;

  private final String name;
  private final Map<Long, Row> targets = new TreeMap<>();
  private final Map<Long, Row> sources = new TreeMap<>();
  private String summary;
  int rowsRead;

  private record Row(String key, long position, String state, String links) {}

  MemoryRows(String name) {
    this.name = name;
  }

  void write(Domain domain) {
    summary = DomainJson.write(domain);
    domain.targets().removed().forEach(target -> targets.remove(target.position()));
    domain.sources().removed().forEach(source -> sources.remove(source.position()));
    for (SubmittedTarget each : domain.targets().inMemory()) {
      targets.put(
          each.position(), new Row(each.key(), each.position(), DomainJson.write(each), null));
    }
    for (Source each : domain.sources().inMemory()) {
      sources.put(
          each.position(),
          new Row(
              each.key(), each.position(), DomainJson.write(each), DomainJson.writeLinks(each)));
    }
  }

  Domain read() {
    return DomainJson.readDomain(
        name,
        summary,
        new Loader<>(targets, row -> DomainJson.readTarget(row.key(), row.position(), row.state())),
        new Sources());
  }

  String summary() {
    return summary;
  }

  int longestSourceRow() {
    return sources.values().stream()
        .mapToInt(row -> row.state().length() + String.valueOf(row.links()).length())
        .max()
        .orElse(0);
  }

  private class Loader<T extends TargetOrSourceRow> implements RowLoader<T> {
    final Map<Long, Row> rows;
    final Function<Row, T> decode;
    private Map<String, Row> byKey;

    Loader(Map<Long, Row> rows, Function<Row, T> decode) {
      this.rows = rows;
      this.decode = decode;
    }

    @Override
    public Found<T> withKeys(Collection<String> keys) {
      if (byKey == null) {
        byKey = rows.values().stream().collect(Collectors.toMap(Row::key, row -> row));
      }
      List<Row> found =
          keys.stream()
              .distinct()
              .map(byKey::get)
              .filter(Objects::nonNull)
              .sorted(Comparator.comparingLong(Row::position))
              .toList();
      return new Found<>(
          first(found.stream().map(decode), ROWS_PER_READ),
          found.stream().skip(ROWS_PER_READ).map(Row::key).collect(Collectors.toSet()));
    }

    @Override
    public List<T> after(long position, int limit) {
      return first(
          rows.values().stream().filter(row -> row.position() > position).map(decode), limit);
    }

    List<T> first(Stream<T> matching, int limit) {
      List<T> read = matching.limit(Math.min(limit, ROWS_PER_READ)).toList();
      rowsRead += read.size();
      return read;
    }
  }

  private final class Sources extends Loader<Source> implements SourceLoader {
    Sources() {
      super(
          sources,
          row -> DomainJson.readSource(row.key(), row.position(), row.state(), row.links()));
    }

    @Override
    public List<Source> due(VisitPriority priority, long now, int limit, Set<Long> except) {
      return first(byDueTime(priority, except).filter(source -> source.dueAt() <= now), limit);
    }

    @Override
    public List<Long> dueTimes(VisitPriority priority, int limit, Set<Long> except) {
      return byDueTime(priority, except).limit(limit).map(Source::dueAt).toList();
    }

    @Override
    public List<Source> withOutcome(String code, int limit, Set<Long> except) {
      return first(
          without(except)
              .filter(each -> each.outcome() != null && each.outcome().code().equals(code)),
          limit);
    }

    @Override
    public List<Source> withWaitingLinks(int limit, Set<Long> except) {
      return first(without(except).filter(Source::hasWaitingLinks), limit);
    }

    private Stream<Source> byDueTime(VisitPriority priority, Set<Long> except) {
      return without(except)
          .filter(source -> source.priority() == priority && source.dueAt() != 0)
          .sorted(Comparator.comparingLong(Source::dueAt));
    }

    private Stream<Source> without(Set<Long> except) {
      return rows.values().stream().filter(row -> !except.contains(row.position())).map(decode);
    }
  }
}
