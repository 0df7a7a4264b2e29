# Prometheus alert rules for the auth-service and for every service with Rescind's library. See docs/operations/monitoring.md.
groups:
  - name: rescind
    rules:
      - alert: RescindViewGoingStale
        expr: rescind_feed_staleness_seconds > 10
        labels: {severity: critical}
        annotations:
          summary: An instance has not caught up for 10 s, and answers 503 at rescind.max-staleness.
      - alert: RescindFeedPathFailing
        expr: rescind_feed_failing_paths > 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: An instance has lost one of its paths to the revocations.
      - alert: RescindOutboxStuck
        expr: rescind_outbox_size > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Revocations are not reaching Kafka.
      - alert: RescindPublishingSlow
        expr: histogram_quantile(0.99, sum by (job, le) (rate(rescind_revocation_publish_seconds_bucket[5m]))) > 0.5
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: One revocation in a hundred takes over 500 ms to reach Kafka.
      - alert: RescindEnforcementSlow
        expr: histogram_quantile(0.99, sum by (job, le) (rate(rescind_revocation_enforce_seconds_bucket[5m]))) > 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: One revocation in a hundred takes over a second to be enforced.
      - alert: RescindNotEnforced
        expr: increase(rescind_enforcement_timeouts_total[2m]) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Revocations keep missing an instance. See GET /admin/instances.
      - alert: RescindStoreWarning
        expr: rescind_store_warning > 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: Redis can lose or refuse data. The label kind says how.
      - alert: RescindStoreLostData
        expr: increase(rescind_revocations_restored_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: Redis has lost data, or someone else writes to the log.
      - alert: RescindLogRepaired
        expr: increase(rescind_log_repairs_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: The revocation log lost records or was recreated.
      - alert: RescindLogUnreadable
        expr: increase(rescind_feed_unreadable_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: Something writes garbage to the revocation log.
      - alert: RescindSnapshotsRepeated
        expr: increase(rescind_snapshot_scans_total[5m]) > 20
        labels: {severity: warning}
        annotations:
          summary: Followers keep losing their place, and Redis is scanned for them.
      - alert: RescindEventsDropped
        expr: increase(rescind_events_dropped_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: Identity events were lost in an outage of Kafka.
      - alert: RescindIssuerSilent
        expr: rescind_issuer_silent > 0
        labels: {severity: critical}
        annotations:
          summary: Another issuer's heartbeats have stopped, so its logouts may be unknown.
      - alert: RescindMessagesStalled
        expr: rescind_messages_stalled > 0
        labels: {severity: warning}
        annotations:
          summary: A channel's commits are stalled behind a record that was never acknowledged.
      - alert: RescindLoginsShed
        expr: increase(rescind_logins_shed_total[5m]) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Logins are turned away, by a flood or for lack of cores.
      - alert: RescindMailStuck
        expr: rescind_mail_queue_size > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Mail is not getting out, so nobody can reset a password.
