# A secret is always given by reference: the name of a Secret in the release's namespace, and a key in it.

image:
  # The images are PREFIX/fetcher, PREFIX/parser and PREFIX/index.
  prefix: sitemeta
  # The chart's appVersion when empty.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

kafka:
  bootstrapServers: kafka:9092
  # Also the prefix of the consumer groups and the transactional id.
  topicPrefix: sitemeta.
  # For new topics. The partitions bound the useful replicas of each service.
  partitions: 12
  replication: 3
  # The largest compressed document. 16 is lowered to what the cluster allows; any other value is required of it.
  maxMessageMiB: 16
  tls:
    enabled: false
    # PEM. The JVM's own roots are trusted when the name is empty.
    caSecret: {name: "", key: ca.crt}
    # For mutual TLS: a PEM certificate chain and its PKCS #8 key.
    clientSecret: {name: "", certificateKey: user.crt, privateKeyKey: user.key}
  sasl:
    # PLAIN, SCRAM-SHA-256, SCRAM-SHA-512, OAUTHBEARER or AWS_MSK_IAM. No SASL when empty.
    mechanism: ""
    # The value of Kafka's sasl.jaas.config.
    jaasSecret: {name: sitemeta-kafka, key: sasl.jaas.config}
  # Any other Kafka client properties, such as client.rack.
  properties: {}

database:
  url: jdbc:postgresql://postgres:5432/sitemeta
  user: sitemeta
  passwordSecret: {name: sitemeta-database, key: password}
  # With a name, the connection demands TLS and verifies the server against this PEM file.
  caSecret: {name: "", key: ca.crt}

registry:
  # Your schema registry. When empty, the bundled ids are used and the index serves them at /registry.
  url: ""
  user: ""
  passwordSecret: {name: "", key: password}
  # A bearer token, in place of a user and a password.
  tokenSecret: {name: "", key: token}
  # PEM. The JVM's own roots are trusted when the name is empty.
  caSecret: {name: "", key: ca.crt}

api:
  # When the name is empty the chart makes a token and keeps it over upgrades. That needs a live
  # cluster: name your own Secret if you apply the output of `helm template`, as Argo CD does.
  tokenSecret: {name: "", key: token}
  # Asks a token for reads and pages too, and not only for changes.
  protectReads: false
  # A token that only reads. Naming one protects reads.
  readTokenSecret: {name: "", key: token}

# The most branch pages to read of a chain, found through its sitemaps and store locator. 0 looks for none.
locationPages: 0

# SITEMETA_* variables for all three services. docs/configuration.md lists them.
settings: {}

# The three services take the same keys.
fetcher:
  replicas: 2
  resources:
    requests: {cpu: 500m, memory: 1536Mi}
    limits: {memory: 1536Mi}
  # SITEMETA_* variables for this service.
  settings: {}
  javaOptions: []
  extraEnv: []
  extraVolumes: []
  extraVolumeMounts: []
  podAnnotations: {}
  podLabels: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}
  priorityClassName: ""
  # Used when keda.enabled: between `replicas` and `maxReplicas`, one replica for each `lagThreshold` messages.
  autoscaling: {enabled: true, maxReplicas: 6, lagThreshold: 500}

parser:
  replicas: 2
  resources:
    requests: {cpu: 500m, memory: 2Gi}
    limits: {memory: 2Gi}
  settings: {}
  javaOptions: []
  extraEnv: []
  extraVolumes: []
  extraVolumeMounts: []
  podAnnotations: {}
  podLabels: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}
  priorityClassName: ""
  autoscaling: {enabled: true, maxReplicas: 6, lagThreshold: 400}

index:
  replicas: 2
  resources:
    requests: {cpu: 500m, memory: 1536Mi}
    limits: {memory: 1536Mi}
  # The pages load nothing from other hosts unless these allow it:
  #   SITEMETA_UI_REMOTE_LOGOS: true
  #   SITEMETA_UI_MAP_TILES: "https://tiles.example/{z}/{x}/{y}.png"
  #   SITEMETA_UI_MAP_ATTRIBUTION: "© the tiles' provider"
  settings: {}
  javaOptions: []
  extraEnv: []
  extraVolumes: []
  extraVolumeMounts: []
  podAnnotations: {}
  podLabels: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}
  priorityClassName: ""
  # Off, because the database is usually what the index waits for.
  autoscaling: {enabled: false, maxReplicas: 4, lagThreshold: 600}

# The port of every container and Service.
port: 8080
# The index's Service. The other two are headless and serve only metrics.
service:
  type: ClusterIP
  annotations: {}
serviceAccount:
  annotations: {}
# On OpenShift, set the three ids to null.
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  seccompProfile: {type: RuntimeDefault}
terminationGracePeriodSeconds: 60
disruptionBudget:
  enabled: true
  maxUnavailable: 1

ingress:
  enabled: false
  className: ""
  annotations: {}
  host: sitemeta.example.com
  # The Secret with the host's certificate. Plain HTTP when empty.
  tlsSecretName: ""

keda:
  enabled: false
  # KEDA can't read a JAAS line, so with SASL it needs the user and the password apart.
  user: sitemeta
  passwordSecret: {name: sitemeta-kafka, key: password}
  # Your own TriggerAuthentication, in place of the chart's. OAUTHBEARER and AWS_MSK_IAM need one.
  authenticationName: ""
  # Also adds a fetcher for each archive that waits. The archives topic must exist.
  archives: false

monitoring:
  serviceMonitor:
    enabled: false
    interval: 30s
    labels: {}
  rules:
    enabled: false
    labels: {}
  # A ConfigMap for Grafana's dashboard sidecar.
  dashboard:
    enabled: false
    labels: {grafana_dashboard: "1"}

# KafkaTopic resources. They are kept when the release is removed.
strimzi:
  enabled: false
  # kafka.strimzi.io/v1beta2 before Strimzi 0.49.
  apiVersion: kafka.strimzi.io/v1
  cluster: kafka
  # The namespace that the topic operator watches. The release's when empty.
  namespace: ""

networkPolicy:
  enabled: false
  # Egress rules. The defaults fit servers in the release's namespace.
  dns:
    - to:
        - namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: kube-system}}
          podSelector: {matchLabels: {k8s-app: kube-dns}}
      ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
  kafka:
    - to: [{podSelector: {}}]
      ports: [{port: 9092}, {port: 9093}]
  database:
    - to: [{podSelector: {}}]
      ports: [{port: 5432}]
  # Used when registry.url is set.
  registry:
    - to: [{podSelector: {}}]
      ports: [{port: 8081}]
  # The fetcher reaches the internet, less the private ranges and these. List your pod, service and
  # node ranges here if they are public ones.
  clusterCidrs: []
  # Who may call the index, and who may read the metrics of all three.
  apiFrom: [{namespaceSelector: {}}]
  metricsFrom: [{namespaceSelector: {}}]
