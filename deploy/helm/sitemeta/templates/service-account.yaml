apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ include "sitemeta.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "sitemeta.labels" . | nindent 4 }}
  {{- with .Values.serviceAccount.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
automountServiceAccountToken: false
