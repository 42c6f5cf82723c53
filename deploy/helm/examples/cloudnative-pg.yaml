# For a CloudNativePG cluster named "postgres" in the release's namespace, bootstrapped with
# initdb: {database: sitemeta, owner: sitemeta, encoding: UTF8}.
database:
  url: jdbc:postgresql://postgres-rw:5432/sitemeta
  user: sitemeta
  passwordSecret: {name: postgres-app, key: password}
  caSecret: {name: postgres-ca, key: ca.crt}
networkPolicy:
  database:
    - to: [{podSelector: {matchLabels: {cnpg.io/cluster: postgres}}}]
      ports: [{port: 5432}]
