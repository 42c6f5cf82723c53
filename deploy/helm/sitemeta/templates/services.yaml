{{- range $name := list "fetcher" "parser" "index" }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "sitemeta.metadata" (list $ $name) | nindent 2 }}
  {{- if and (eq $name "index") $.Values.service.annotations }}
  annotations:
    {{- toYaml $.Values.service.annotations | nindent 4 }}
  {{- end }}
spec:
  {{- if eq $name "index" }}
  type: {{ $.Values.service.type }}
  {{- else }}
  clusterIP: None
  {{- end }}
  selector:
    {{- include "sitemeta.serviceSelector" (list $ $name) | nindent 4 }}
  ports:
    - {name: http, port: {{ $.Values.port }}, targetPort: http}
{{- end }}
