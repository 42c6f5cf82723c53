# Prometheus rules. docs/operations.md says what to do on each.
# Every selector starts with its job: the chart puts the namespace before it.
groups:
  - name: sitemeta
    rules:
      - alert: SitemetaServiceDown
        expr: >-
          label_replace(absent(up{job="sitemeta-fetcher"} == 1), "service", "fetcher", "", "")
          or label_replace(absent(up{job="sitemeta-parser"} == 1), "service", "parser", "", "")
          or label_replace(absent(up{job="sitemeta-index"} == 1), "service", "index", "", "")
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "No replica of the {{ $labels.service }} answers"}
      - alert: SitemetaWaiting
        expr: >-
          max by (namespace, job) (sitemeta_workers_waiting{job=~"sitemeta-.+"}) > 0
        for: 10m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.job }} waits for Kafka, PostgreSQL or the registry"}
      - alert: SitemetaConsumerLag
        expr: >-
          sum by (namespace, group) (sitemeta_consumer_lag{job=~"sitemeta-.+"}) > 10000
          and sum by (namespace, group) (deriv(sitemeta_consumer_lag{job=~"sitemeta-.+"}[15m])) >= 0
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "The group {{ $labels.group }} is behind and not catching up"}
      - alert: SitemetaScheduleLate
        expr: >-
          max by (namespace) (sitemeta_schedule_delay_seconds{job="sitemeta-index"}) > 86400
        for: 1h
        labels: {severity: warning}
        annotations: {summary: "Visits are issued more than a day after they are due"}
      - alert: SitemetaOutboxStale
        expr: >-
          max by (namespace) (sitemeta_outbox_age_seconds{job="sitemeta-index"}) > 300
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "Changes are stored but not published"}
      - alert: SitemetaProfilesTopicUnavailable
        expr: >-
          max by (namespace) (sitemeta_profiles_topic_unavailable{job="sitemeta-index"}) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "The profiles topic is missing or forbidden"}
      - alert: SitemetaFetchesFailing
        expr: >-
          sum by (namespace) (rate(sitemeta_outcomes_total{job="sitemeta-index",outcome="failed"}[15m]))
          > 0.8 * sum by (namespace) (rate(sitemeta_outcomes_total{job="sitemeta-index"}[15m]))
          and sum by (namespace) (rate(sitemeta_outcomes_total{job="sitemeta-index"}[15m])) > 1
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "More than four fetches in five fail"}
      - alert: SitemetaDeadLetters
        expr: >-
          sum by (namespace, job) (increase(sitemeta_dead_letters_written_total{job=~"sitemeta-.+"}[1h])) > 0
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.job }} has refused messages in the last hour"}
      - alert: SitemetaRemovalsHeld
        expr: >-
          max by (namespace) (sitemeta_removals_held{job="sitemeta-index"}) > 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "Removals wait for an operator to release them"}
      - alert: SitemetaVisitsPaused
        expr: >-
          max by (namespace) (sitemeta_visits_paused{job="sitemeta-index"}) > 0
        for: 1h
        labels: {severity: warning}
        annotations: {summary: "No visits have been issued for an hour, because they are paused"}
