apiVersion: v2
name: sitemeta
description: Finds what sites publish about themselves and keeps it current, as a stream and an API.
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.30.0-0"
