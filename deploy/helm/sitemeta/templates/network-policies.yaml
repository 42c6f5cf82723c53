{{- with .Values.networkPolicy }}
{{- if .enabled }}
{{- $policy := . }}
{{- $closed4 := list "0.0.0.0/8" "10.0.0.0/8" "100.64.0.0/10" "127.0.0.0/8" "169.254.0.0/16" "172.16.0.0/12" "192.0.0.0/24" "192.168.0.0/16" "198.18.0.0/15" "224.0.0.0/3" }}
{{- $closed6 := list "2001::/32" "2002::/16" }}
{{- range .clusterCidrs }}
  {{- if not (contains ":" .) }}
    {{- $closed4 = append $closed4 . }}
  {{- else if regexMatch "^[23][0-9a-fA-F]{3}:" . }}
    {{- /* Other IPv6 ranges are outside 2000::/3, and so closed already. */}}
    {{- $closed6 = append $closed6 . }}
  {{- end }}
{{- end }}
{{- $internet := dict "to" (list
      (dict "ipBlock" (dict "cidr" "0.0.0.0/0" "except" (uniq $closed4)))
      (dict "ipBlock" (dict "cidr" "2000::/3" "except" (uniq $closed6)))) }}
{{- range $name := list "fetcher" "parser" "index" }}
{{- $egress := concat $policy.dns $policy.kafka }}
{{- $from := $policy.metricsFrom }}
{{- if $.Values.registry.url }}{{ $egress = concat $egress $policy.registry }}{{ end }}
{{- if eq $name "fetcher" }}{{ $egress = append $egress $internet }}{{ end }}
{{- if eq $name "index" }}
  {{- $egress = concat $egress $policy.database }}
  {{- $from = concat $from $policy.apiFrom | uniq }}
{{- end }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "sitemeta.metadata" (list $ $name) | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "sitemeta.serviceSelector" (list $ $name) | nindent 6 }}
  policyTypes: [Ingress, Egress]
  {{- /* A rule with no sources would admit everyone. */}}
  {{- if $from }}
  ingress:
    - ports: [{port: http}]
      from:
        {{- toYaml $from | nindent 8 }}
  {{- end }}
  egress:
    {{- toYaml $egress | nindent 4 }}
{{- end }}
{{- end }}
{{- end }}
