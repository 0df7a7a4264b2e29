name: Rescind
description: Refuses revoked tokens, and carries the user in Kafka messages
artifact: dev.rescind:revocation-consumer-descriptor:${project.version}
metadata:
  categories: [security]
  config: [rescind.]
