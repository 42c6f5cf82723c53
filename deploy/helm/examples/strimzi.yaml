# For a Strimzi cluster named "kafka" in the release's namespace, with a TLS listener on 9093 that
# uses SCRAM-SHA-512, and a KafkaUser named "sitemeta". docs/deploy.md lists the rights it needs.
kafka:
  # With the namespace, so that KEDA can resolve it from its own.
  bootstrapServers: kafka-kafka-bootstrap.sitemeta.svc:9093
  tls:
    enabled: true
    caSecret: {name: kafka-cluster-ca-cert, key: ca.crt}
  sasl:
    mechanism: SCRAM-SHA-512
    jaasSecret: {name: sitemeta, key: sasl.jaas.config}
strimzi:
  enabled: true
  cluster: kafka
keda:
  user: sitemeta
  passwordSecret: {name: sitemeta, key: password}
networkPolicy:
  kafka:
    - to: [{podSelector: {matchLabels: {strimzi.io/cluster: kafka}}}]
      ports: [{port: 9093}]
