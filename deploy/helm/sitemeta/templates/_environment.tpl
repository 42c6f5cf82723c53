{{/* The variables of one service, as list entries. Takes (list ROOT SERVICE). */}}
{{- define "sitemeta.environment" -}}
{{- $root := first . }}
{{- $service := last . }}
{{- $values := $root.Values }}
{{- $kafka := $values.kafka }}
{{- $plain := dict
      "SITEMETA_HTTP_HOST" "0.0.0.0"
      "SITEMETA_HTTP_PORT" $values.port
      "SITEMETA_LOG_FORMAT" "json"
      "SITEMETA_TOPIC_PREFIX" $kafka.topicPrefix
      "SITEMETA_PARTITIONS" $kafka.partitions
      "SITEMETA_REPLICATION" $kafka.replication
      "KAFKA_BOOTSTRAP_SERVERS" $kafka.bootstrapServers
      "KAFKA_SECURITY_PROTOCOL" (print (ternary "SASL_" "" (ne $kafka.sasl.mechanism "")) (ternary "SSL" "PLAINTEXT" $kafka.tls.enabled)) }}
{{- $secret := dict }}

{{- /* At their own default, the services lower it to what the cluster allows. */}}
{{- if ne (int $kafka.maxMessageMiB) 16 }}
  {{- $_ := set $plain "SITEMETA_MAX_MESSAGE_SIZE" (printf "%dMiB" (int $kafka.maxMessageMiB)) }}
{{- end }}

{{- if and $values.locationPages (ne $service "fetcher") }}
  {{- $_ := set $plain "SITEMETA_LOCATION_PAGES" (int $values.locationPages) }}
{{- end }}

{{- if $kafka.sasl.mechanism }}
  {{- $_ := set $plain "KAFKA_SASL_MECHANISM" $kafka.sasl.mechanism }}
  {{- $_ = set $secret "KAFKA_SASL_JAAS_CONFIG" $kafka.sasl.jaasSecret }}
{{- end }}
{{- if and (not $kafka.tls.enabled) (or $kafka.tls.caSecret.name $kafka.tls.clientSecret.name) }}
  {{- fail "kafka.tls names a Secret, but kafka.tls.enabled is false" }}
{{- end }}
{{- if $kafka.tls.caSecret.name }}
  {{- $_ := set $plain "KAFKA_SSL_TRUSTSTORE_TYPE" "PEM" }}
  {{- $_ = set $secret "KAFKA_SSL_TRUSTSTORE_CERTIFICATES" $kafka.tls.caSecret }}
{{- end }}
{{- with $kafka.tls.clientSecret }}
  {{- if .name }}
    {{- $_ := set $plain "KAFKA_SSL_KEYSTORE_TYPE" "PEM" }}
    {{- $_ = set $secret "KAFKA_SSL_KEYSTORE_CERTIFICATE_CHAIN" (dict "name" .name "key" .certificateKey) }}
    {{- $_ = set $secret "KAFKA_SSL_KEYSTORE_KEY" (dict "name" .name "key" .privateKeyKey) }}
  {{- end }}
{{- end }}
{{- range $name, $value := $kafka.properties }}
  {{- $_ := set $plain (printf "KAFKA_%s" ($name | upper | replace "." "_")) $value }}
{{- end }}

{{- with $values.registry }}
  {{- if .url }}
    {{- $_ := set $plain "SITEMETA_REGISTRY_URL" .url }}
    {{- if .user }}{{ $_ = set $plain "SITEMETA_REGISTRY_USER" .user }}{{ end }}
    {{- if .passwordSecret.name }}{{ $_ = set $secret "SITEMETA_REGISTRY_PASSWORD" .passwordSecret }}{{ end }}
    {{- if .tokenSecret.name }}{{ $_ = set $secret "SITEMETA_REGISTRY_TOKEN" .tokenSecret }}{{ end }}
    {{- if .caSecret.name }}{{ $_ = set $secret "SITEMETA_REGISTRY_CERTIFICATES" .caSecret }}{{ end }}
  {{- end }}
{{- end }}

{{- if eq $service "index" }}
  {{- $url := $values.database.url }}
  {{- if $values.database.caSecret.name }}
    {{- $url = printf "%s%ssslmode=verify-full&sslrootcert=/etc/database/ca.crt" $url (ternary "&" "?" (contains "?" $url)) }}
  {{- end }}
  {{- $_ := set $plain "SITEMETA_DATABASE_URL" $url }}
  {{- $_ = set $plain "SITEMETA_DATABASE_USER" $values.database.user }}
  {{- if $values.database.passwordSecret.name }}
    {{- $_ = set $secret "SITEMETA_DATABASE_PASSWORD" $values.database.passwordSecret }}
  {{- end }}
  {{- $_ = set $secret "SITEMETA_API_TOKEN" (dict "name" (include "sitemeta.tokenSecret" $root) "key" $values.api.tokenSecret.key) }}
  {{- if $values.api.protectReads }}{{ $_ = set $plain "SITEMETA_API_PROTECT_READS" true }}{{ end }}
  {{- if $values.api.readTokenSecret.name }}
    {{- $_ = set $secret "SITEMETA_API_READ_TOKEN" $values.api.readTokenSecret }}
  {{- end }}
{{- end }}

{{- range $settings := list $values.settings (get $values $service).settings }}
  {{- range $name, $value := $settings }}{{ $_ := set $plain $name $value }}{{ end }}
{{- end }}
{{- range (get $values $service).extraEnv }}
  {{- $_ := unset $plain .name }}
  {{- $_ = unset $secret .name }}
{{- end }}

{{- range $name, $value := $plain }}
{{- if hasKey $secret $name }}{{ fail (printf "%s is given both as a value and by a Secret" $name) }}{{ end }}
- name: {{ $name }}
  {{- /* Through JSON, because a number of seven digits would otherwise be written with an exponent. */}}
  value: {{ ternary $value (toJson $value) (kindIs "string" $value) | quote }}
{{- end }}
{{- range $name, $reference := $secret }}
- name: {{ $name }}
  valueFrom:
    secretKeyRef: {name: {{ $reference.name | quote }}, key: {{ $reference.key | quote }}}
{{- end }}
{{- with (get $values $service).extraEnv }}
{{ toYaml . }}
{{- end }}
{{- end -}}
