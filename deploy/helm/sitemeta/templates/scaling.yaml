{{- if .Values.keda.enabled }}
{{- $kafka := .Values.kafka }}
{{- $keda := .Values.keda }}
{{- $authentication := $keda.authenticationName }}
{{- $references := dict }}
{{- if $kafka.sasl.mechanism }}
  {{- $_ := set $references "username" (dict "name" (printf "%s-keda" (include "sitemeta.name" .)) "key" "username") }}
  {{- $_ = set $references "password" $keda.passwordSecret }}
{{- end }}
{{- if $kafka.tls.caSecret.name }}{{ $_ := set $references "ca" $kafka.tls.caSecret }}{{ end }}
{{- with $kafka.tls.clientSecret }}
  {{- if .name }}
    {{- $_ := set $references "cert" (dict "name" .name "key" .certificateKey) }}
    {{- $_ = set $references "key" (dict "name" .name "key" .privateKeyKey) }}
  {{- end }}
{{- end }}
{{- if and $references (not $authentication) }}
{{- if has $kafka.sasl.mechanism (list "OAUTHBEARER" "AWS_MSK_IAM") }}{{ fail (printf "with %s, set keda.authenticationName" $kafka.sasl.mechanism) }}{{ end }}
{{- $authentication = printf "%s-keda" (include "sitemeta.name" .) }}
{{- if $kafka.sasl.mechanism }}
---
apiVersion: v1
kind: Secret
metadata:
  {{- include "sitemeta.metadata" (list . "keda") | nindent 2 }}
data:
  username: {{ $keda.user | b64enc | quote }}
{{- end }}
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  {{- include "sitemeta.metadata" (list . "keda") | nindent 2 }}
spec:
  secretTargetRef:
    {{- range $parameter, $secret := $references }}
    - {parameter: {{ $parameter }}, name: {{ $secret.name | quote }}, key: {{ $secret.key | quote }}}
    {{- end }}
{{- end }}
{{- $sasl := dict "" "none" "PLAIN" "plaintext" "SCRAM-SHA-256" "scram_sha256" "SCRAM-SHA-512" "scram_sha512" "OAUTHBEARER" "oauthbearer" }}
{{- $consumers := dict "fetcher" (list "fetcher" "visits") "parser" (list "parser" "documents") "index" (list "store" "parsed") }}
{{- range $name, $consumer := $consumers }}
{{- $service := get $.Values $name }}
{{- if $service.autoscaling.enabled }}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- include "sitemeta.metadata" (list $ $name) | nindent 2 }}
spec:
  scaleTargetRef:
    name: {{ include "sitemeta.name" $ }}-{{ $name }}
  minReplicaCount: {{ $service.replicas }}
  maxReplicaCount: {{ max $service.replicas $service.autoscaling.maxReplicas }}
  {{- $triggers := list (append $consumer $service.autoscaling.lagThreshold) }}
  {{- /* A replica reads one archive at a time. */}}
  {{- if and (eq $name "fetcher") $keda.archives }}{{ $triggers = append $triggers (list "archives" "archives" 1) }}{{ end }}
  triggers:
    {{- range $trigger := $triggers }}
    - type: kafka
      metadata:
        bootstrapServers: {{ $kafka.bootstrapServers | nospace | quote }}
        consumerGroup: {{ print $kafka.topicPrefix (index $trigger 0) | quote }}
        topic: {{ print $kafka.topicPrefix (index $trigger 1) | quote }}
        lagThreshold: {{ index $trigger 2 | int | quote }}
        offsetResetPolicy: earliest
        {{- /* KEDA refuses these two when the TriggerAuthentication has them as well. */}}
        {{- if not $keda.authenticationName }}
        sasl: {{ get $sasl $kafka.sasl.mechanism }}
        tls: {{ ternary "enable" "disable" $kafka.tls.enabled }}
        {{- end }}
      {{- with $authentication }}
      authenticationRef:
        name: {{ . | quote }}
      {{- end }}
    {{- end }}
{{- end }}
{{- end }}
{{- end }}
