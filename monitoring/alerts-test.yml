# For "promtool test rules". Each series is healthy for 20 minutes, some with a passing blip, and then goes wrong.
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'rescind_feed_staleness_seconds{job="rescind"}', values: '0+0x20 25+0x30'}
    alert_rule_test:
      - {alertname: RescindViewGoingStale, eval_time: 19m, exp_alerts: []}
      - alertname: RescindViewGoingStale
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: critical}
            exp_annotations:
              summary: An instance has not caught up for 10 s, and answers 503 at rescind.max-staleness.
  - interval: 1m
    input_series:
      - {series: 'rescind_feed_failing_paths{job="rescind"}', values: '0+0x20 1+0x30'}
    alert_rule_test:
      - {alertname: RescindFeedPathFailing, eval_time: 19m, exp_alerts: []}
      - alertname: RescindFeedPathFailing
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: warning}
            exp_annotations:
              summary: An instance has lost one of its paths to the revocations.
  - interval: 1m
    input_series:
      - {series: 'rescind_outbox_size{job="rescind"}', values: '0 3 0+0x18 3+0x30'}
    alert_rule_test:
      - {alertname: RescindOutboxStuck, eval_time: 19m, exp_alerts: []}
      - alertname: RescindOutboxStuck
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: critical}
            exp_annotations:
              summary: Revocations are not reaching Kafka.
  - interval: 1m
    input_series:
      - {series: 'rescind_revocation_publish_seconds_bucket{job="rescind",le="0.5"}', values: '0+10x20 200+0x30'}
      - {series: 'rescind_revocation_publish_seconds_bucket{job="rescind",le="1.0"}', values: '0+10x50'}
      - {series: 'rescind_revocation_publish_seconds_bucket{job="rescind",le="+Inf"}', values: '0+10x50'}
    alert_rule_test:
      - {alertname: RescindPublishingSlow, eval_time: 19m, exp_alerts: []}
      - alertname: RescindPublishingSlow
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: warning}
            exp_annotations:
              summary: One revocation in a hundred takes over 500 ms to reach Kafka.
  - interval: 1m
    input_series:
      - {series: 'rescind_revocation_enforce_seconds_bucket{job="rescind",le="1.0"}', values: '0+10x20 200+0x30'}
      - {series: 'rescind_revocation_enforce_seconds_bucket{job="rescind",le="2.0"}', values: '0+10x50'}
      - {series: 'rescind_revocation_enforce_seconds_bucket{job="rescind",le="+Inf"}', values: '0+10x50'}
    alert_rule_test:
      - {alertname: RescindEnforcementSlow, eval_time: 19m, exp_alerts: []}
      - alertname: RescindEnforcementSlow
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: warning}
            exp_annotations:
              summary: One revocation in a hundred takes over a second to be enforced.
  - interval: 1m
    input_series:
      - {series: 'rescind_enforcement_timeouts_total{job="rescind"}', values: '0+0x5 1+0x14 2+1x30'}
    alert_rule_test:
      - {alertname: RescindNotEnforced, eval_time: 19m, exp_alerts: []}
      - alertname: RescindNotEnforced
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: critical}
            exp_annotations:
              summary: Revocations keep missing an instance. See GET /admin/instances.
  - interval: 1m
    input_series:
      - {series: 'rescind_store_warning{job="rescind",kind="eviction"}', values: '0+0x20 1+0x30'}
    alert_rule_test:
      - {alertname: RescindStoreWarning, eval_time: 19m, exp_alerts: []}
      - alertname: RescindStoreWarning
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: warning, kind: eviction}
            exp_annotations:
              summary: Redis can lose or refuse data. The label kind says how.
  - interval: 1m
    input_series:
      - {series: 'rescind_revocations_restored_total{job="rescind"}', values: '0+0x20 1+1x30'}
    alert_rule_test:
      - {alertname: RescindStoreLostData, eval_time: 19m, exp_alerts: []}
      - alertname: RescindStoreLostData
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: warning}
            exp_annotations:
              summary: Redis has lost data, or someone else writes to the log.
  - interval: 1m
    input_series:
      - {series: 'rescind_log_repairs_total{job="rescind"}', values: '0+0x20 1+1x30'}
    alert_rule_test:
      - {alertname: RescindLogRepaired, eval_time: 19m, exp_alerts: []}
      - alertname: RescindLogRepaired
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: warning}
            exp_annotations:
              summary: The revocation log lost records or was recreated.
  - interval: 1m
    input_series:
      - {series: 'rescind_feed_unreadable_total{job="rescind"}', values: '0+0x20 1+1x30'}
    alert_rule_test:
      - {alertname: RescindLogUnreadable, eval_time: 19m, exp_alerts: []}
      - alertname: RescindLogUnreadable
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: warning}
            exp_annotations:
              summary: Something writes garbage to the revocation log.
  - interval: 1m
    input_series:
      - {series: 'rescind_snapshot_scans_total{job="rescind"}', values: '0+1x20 30+10x30'}
    alert_rule_test:
      - {alertname: RescindSnapshotsRepeated, eval_time: 19m, exp_alerts: []}
      - alertname: RescindSnapshotsRepeated
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: warning}
            exp_annotations:
              summary: Followers keep losing their place, and Redis is scanned for them.
  - interval: 1m
    input_series:
      - {series: 'rescind_events_dropped_total{job="rescind"}', values: '0+0x20 1+1x30'}
    alert_rule_test:
      - {alertname: RescindEventsDropped, eval_time: 19m, exp_alerts: []}
      - alertname: RescindEventsDropped
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: warning}
            exp_annotations:
              summary: Identity events were lost in an outage of Kafka.
  - interval: 1m
    input_series:
      - {series: 'rescind_issuer_silent{job="rescind",issuer="corp"}', values: '0+0x20 1+0x30'}
    alert_rule_test:
      - {alertname: RescindIssuerSilent, eval_time: 19m, exp_alerts: []}
      - alertname: RescindIssuerSilent
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: critical, issuer: corp}
            exp_annotations:
              summary: Another issuer's heartbeats have stopped, so its logouts may be unknown.
  - interval: 1m
    input_series:
      - {series: 'rescind_messages_stalled{job="rescind"}', values: '0+0x20 1+0x30'}
    alert_rule_test:
      - {alertname: RescindMessagesStalled, eval_time: 19m, exp_alerts: []}
      - alertname: RescindMessagesStalled
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: warning}
            exp_annotations:
              summary: A channel's commits are stalled behind a record that was never acknowledged.
  - interval: 1m
    input_series:
      - {series: 'rescind_logins_shed_total{job="rescind"}', values: '0+0x20 1+1x30'}
    alert_rule_test:
      - {alertname: RescindLoginsShed, eval_time: 19m, exp_alerts: []}
      - alertname: RescindLoginsShed
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: warning}
            exp_annotations:
              summary: Logins are turned away, by a flood or for lack of cores.
  - interval: 1m
    input_series:
      - {series: 'rescind_mail_queue_size{job="rescind"}', values: '0 2 2 0+0x17 2+0x30'}
    alert_rule_test:
      - {alertname: RescindMailStuck, eval_time: 19m, exp_alerts: []}
      - alertname: RescindMailStuck
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: rescind, severity: warning}
            exp_annotations:
              summary: Mail is not getting out, so nobody can reset a password.
