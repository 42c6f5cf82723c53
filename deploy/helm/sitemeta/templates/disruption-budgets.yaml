{{- if .Values.disruptionBudget.enabled }}
{{- range $name := list "fetcher" "parser" "index" }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "sitemeta.metadata" (list $ $name) | nindent 2 }}
spec:
  maxUnavailable: {{ $.Values.disruptionBudget.maxUnavailable }}
  # Pods that wait for Kafka must not block the draining of a node.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "sitemeta.serviceSelector" (list $ $name) | nindent 6 }}
{{- end }}
{{- end }}
