{{- with .Values.strimzi }}
{{- if .enabled }}
{{- $kafka := $.Values.kafka }}
{{- $common := dict "max.message.bytes" 2097152 }}
{{- if ge (int $kafka.replication) 3 }}{{ $_ := set $common "min.insync.replicas" 2 }}{{ end }}
{{- /* 64 KiB more, for the key and the headers. */}}
{{- $large := dict "max.message.bytes" (add (mul $kafka.maxMessageMiB 1048576) 65536) }}
{{- $month := 2592000000 }}
{{- $internal := dict "cleanup.policy" "delete" "retention.ms" 21600000 "segment.ms" 3600000 }}
{{- $compacted := dict "cleanup.policy" "compact" "delete.retention.ms" $month }}
{{- $topics := dict
      "submissions" (dict "cleanup.policy" "delete" "retention.ms" $month "message.timestamp.type" "LogAppendTime")
      "visits" $internal
      "documents" (merge $large $internal)
      "parsed" $internal
      "records" $compacted
      "statuses" $compacted
      "profiles" $compacted
      "archives" (dict "cleanup.policy" "delete" "retention.ms" $month)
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
    {{- range $name, $value := merge (dict) $config $common }}
    {{ $name }}: {{ $value }}
    {{- end }}
{{- end }}
{{- end }}
{{- end }}
