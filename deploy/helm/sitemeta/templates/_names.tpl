{{/* Short enough for the longest suffix to fit a DNS label. */}}
{{- define "sitemeta.name" -}}
{{- $name := ternary .Release.Name (printf "%s-sitemeta" .Release.Name) (contains "sitemeta" .Release.Name) -}}
{{- $name | replace "." "-" | trunc 50 | trimSuffix "-" -}}
{{- end -}}

{{- define "sitemeta.selector" -}}
app.kubernetes.io/name: sitemeta
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "sitemeta.labels" -}}
{{ include "sitemeta.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end -}}

{{/* Takes (list ROOT SERVICE). */}}
{{- define "sitemeta.serviceSelector" -}}
{{ include "sitemeta.selector" (first .) }}
app.kubernetes.io/component: {{ last . }}
{{- end -}}

{{/* The metadata of one service's object. Takes (list ROOT SERVICE). */}}
{{- define "sitemeta.metadata" -}}
name: {{ include "sitemeta.name" (first .) }}-{{ last . }}
namespace: {{ (first .).Release.Namespace | quote }}
labels:
  {{- include "sitemeta.labels" (first .) | nindent 2 }}
  app.kubernetes.io/component: {{ last . }}
{{- end -}}

{{- define "sitemeta.tokenSecret" -}}
{{ .Values.api.tokenSecret.name | default (printf "%s-api" (include "sitemeta.name" .)) }}
{{- end -}}
