{{- $name := include "sitemeta.name" . }}
{{- with .Values.monitoring.serviceMonitor }}
{{- if .enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ $name }}
  namespace: {{ $.Release.Namespace | quote }}
  labels:
    {{- merge (include "sitemeta.labels" $ | fromYaml) .labels | toYaml | nindent 4 }}
spec:
  selector:
    matchLabels:
      {{- include "sitemeta.selector" $ | nindent 6 }}
  endpoints:
    - port: http
      path: /prometheus
      interval: {{ .interval }}
      # The rules and the dashboard know the services as the jobs sitemeta-fetcher, -parser and -index.
      relabelings:
        - action: replace
          sourceLabels: [__meta_kubernetes_pod_label_app_kubernetes_io_component]
          targetLabel: job
          replacement: sitemeta-$1
{{- end }}
{{- end }}
{{- with .Values.monitoring.rules }}
{{- if .enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ $name }}
  namespace: {{ $.Release.Namespace | quote }}
  labels:
    {{- merge (include "sitemeta.labels" $ | fromYaml) .labels | toYaml | nindent 4 }}
spec:
  {{- /* Every selector in the file names a job; each is narrowed to this release's namespace. */}}
  {{- $.Files.Get "files/alerts.yaml" | replace "{job=" (printf "{namespace=%q,job=" $.Release.Namespace) | nindent 2 }}
{{- end }}
{{- end }}
{{- with .Values.monitoring.dashboard }}
{{- if .enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ $name }}-dashboard
  namespace: {{ $.Release.Namespace | quote }}
  labels:
    {{- merge (include "sitemeta.labels" $ | fromYaml) .labels | toYaml | nindent 4 }}
data:
  sitemeta.json: |
    {{- $.Files.Get "files/dashboard.json" | nindent 4 }}
{{- end }}
{{- end }}
