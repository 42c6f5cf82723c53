{{- with .Values.strimzi }}
{{- if .enabled }}
{{- $kafka := $.Values.kafka }}
{{- /* 64 KiB more, for the key and the headers. */}}
{{- $size := dict "max.message.bytes" (add (mul $kafka.maxMessageMiB 1048576) 65536) }}
{{- $month := 2592000000 }}
{{- $passing := dict "cleanup.policy" "delete" "retention.ms" 21600000 "segment.ms" 3600000 }}
{{- $compacted := dict "cleanup.policy" "compact" "delete.retention.ms" $month }}
{{- $topics := dict
      "submissions" (dict "cleanup.policy" "delete" "retention.ms" $month "message.timestamp.type" "LogAppendTime" "max.message.bytes" 2097152)
      "visits" $passing
      "documents" $passing
      "parsed" $passing
      "records" $compacted
      "statuses" $compacted
      "profiles" $compacted
      "dead-letters" (dict "cleanup.policy" "delete" "retention.ms" $month) }}
{{- range $suffix, $config := $topics }}
---
apiVersion: {{ $.Values.strimzi.apiVersion }}
kind: KafkaTopic
metadata:
  name: {{ include "sitemeta.name" $ }}-{{ $suffix }}
  namespace: {{ $.Values.strimzi.namespace | default $.Release.Namespace | quote }}
  labels:
    {{- include "sitemeta.labels" $ | nindent 4 }}
    strimzi.io/cluster: {{ $.Values.strimzi.cluster | quote }}
  annotations:
    # The operator would delete the topic with the resource.
    helm.sh/resource-policy: keep
spec:
  topicName: {{ print $kafka.topicPrefix $suffix | quote }}
  partitions: {{ ternary 1 $kafka.partitions (eq $suffix "dead-letters") }}
  replicas: {{ $kafka.replication }}
  config:
    {{- range $name, $value := merge (dict) $config $size }}
    {{ $name }}: {{ $value }}
    {{- end }}
{{- end }}
{{- end }}
{{- end }}
