{{- if not .Values.api.tokenSecret.name }}
{{- $key := .Values.api.tokenSecret.key }}
{{- $existing := lookup "v1" "Secret" .Release.Namespace (include "sitemeta.tokenSecret" .) }}
apiVersion: v1
kind: Secret
metadata:
  {{- include "sitemeta.metadata" (list . "api") | nindent 2 }}
data:
  {{ $key | quote }}: {{ dig "data" $key (randAlphaNum 48 | b64enc) $existing | quote }}
{{- end }}
