{{- range $name := list "fetcher" "parser" "index" }}
{{- $service := get $.Values $name }}
{{- $databaseCa := and (eq $name "index") $.Values.database.caSecret.name }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "sitemeta.metadata" (list $ $name) | nindent 2 }}
spec:
  {{- if not (and $.Values.keda.enabled $service.autoscaling.enabled) }}
  replicas: {{ $service.replicas }}
  {{- end }}
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      {{- include "sitemeta.serviceSelector" (list $ $name) | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "sitemeta.labels" $ | nindent 8 }}
        app.kubernetes.io/component: {{ $name }}
        {{- with $service.podLabels }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
      {{- with $service.podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "sitemeta.name" $ }}
      automountServiceAccountToken: false
      # A Service named kafka or sitemeta-index would add variables that look like settings.
      enableServiceLinks: false
      terminationGracePeriodSeconds: {{ $.Values.terminationGracePeriodSeconds }}
      securityContext:
        {{- toYaml $.Values.podSecurityContext | nindent 8 }}
      {{- if eq $name "fetcher" }}
      # With the default of 5, each site's name would first be tried under every search domain.
      dnsConfig:
        options:
          - {name: ndots, value: "1"}
      {{- end }}
      {{- with $.Values.image.pullSecrets }}
      imagePullSecrets:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- range $key, $value := pick $service "nodeSelector" "tolerations" "affinity" "priorityClassName" }}
      {{- if $value }}
      {{ $key }}: {{ toJson $value }}
      {{- end }}
      {{- end }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "sitemeta.serviceSelector" (list $ $name) | nindent 14 }}
      containers:
        - name: {{ $name }}
          image: "{{ $.Values.image.prefix }}/{{ $name }}:{{ $.Values.image.tag | default $.Chart.AppVersion }}"
          imagePullPolicy: {{ $.Values.image.pullPolicy }}
          args: {{ concat $service.javaOptions (list "-jar" "/app/service.jar") | toJson }}
          env:
            {{- include "sitemeta.environment" (list $ $name) | trim | nindent 12 }}
          ports:
            - {name: http, containerPort: {{ $.Values.port }}}
          # Liveness, so that a pod which waits for Kafka or PostgreSQL is not restarted.
          startupProbe:
            httpGet: {path: /health/liveness, port: http}
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 90
          livenessProbe:
            httpGet: {path: /health/liveness, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            {{- if eq $name "index" }}
            # An index that has PostgreSQL keeps serving reads while Kafka is away.
            {{- end }}
            httpGet: {path: /health/{{ ternary "reads" "readiness" (eq $name "index") }}, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          {{- if eq $name "index" }}
          # Lets the Service stop sending requests before the server closes.
          lifecycle:
            preStop:
              sleep: {seconds: 5}
          {{- end }}
          terminationMessagePolicy: FallbackToLogsOnError
          resources:
            {{- toYaml $service.resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            {{- if $databaseCa }}
            - {name: database-ca, mountPath: /etc/database, readOnly: true}
            {{- end }}
            {{- with $service.extraVolumeMounts }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 1Gi}
        {{- if $databaseCa }}
        - name: database-ca
          secret:
            secretName: {{ $databaseCa | quote }}
            items: [{key: {{ $.Values.database.caSecret.key | quote }}, path: ca.crt}]
        {{- end }}
        {{- with $service.extraVolumes }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
{{- end }}
