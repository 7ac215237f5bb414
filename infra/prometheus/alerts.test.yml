# For promtool test rules. All is well for half an hour, and then everything goes wrong at once.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="headroom",instance="a"}', values: 1x29 0x30 }
      - { series: 'headroom_database_up{service="demand"}', values: 1x29 0x30 }
      - { series: 'headroom_outbox_age_seconds{service="demand"}', values: 1x29 300x30 }
      - { series: 'headroom_inbox_lag_seconds{service="policy"}', values: 1x29 300x30 }
      - { series: 'headroom_inbox_retrying{service="demand"}', values: 0x29 1x30 }
      - { series: 'headroom_inbox_dead_letters{service="settlement"}', values: 0x29 1x30 }
      - { series: 'headroom_worker_failures_total{worker="Valuer"}', values: 0x29 0+6x30 }
      - { series: 'headroom_policy_age_seconds{service="upgrades"}', values: 21600x29 30000x30 }
      - { series: 'headroom_feeds_silent{service="upgrades"}', values: 0x29 1x30 }
      - { series: 'headroom_mails_retrying{service="upgrades"}', values: 0x29 4x30 }
      - { series: 'headroom_webhooks_given_up{service="demand"}', values: 0x29 1x30 }
      - { series: 'headroom_reconciliation_differences{service="settlement"}', values: 0x29 2x30 }
      - { series: 'headroom_database_up{service="policy"}', values: 1x29 stale }
      - { series: 'headroom_database_up{service="upgrades"}', values: 1x60 }
      - { series: 'headroom_database_up{service="settlement"}', values: 1x60 }
      - { series: 'headroom_solve_duration_seconds_bucket{le="0.1"}', values: 0+100x29 2900x30 }
      - { series: 'headroom_solve_duration_seconds_bucket{le="10"}', values: 0+100x60 }
      - { series: 'headroom_solve_duration_seconds_bucket{le="+Inf"}', values: 0+100x60 }
      - { series: 'http_server_request_duration_seconds_count{job="headroom",http_response_status_code="200"}', values: 0+100x60 }
      - { series: 'http_server_request_duration_seconds_count{job="headroom",http_response_status_code="503"}', values: 0+1x29 40+20x30 }
    promql_expr_test:
      - { expr: ALERTS, eval_time: 29m, exp_samples: [] }
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 30m, exp_samples: [] }
      - expr: count by (alertname, service) (ALERTS{alertstate="firing"})
        eval_time: 59m
        exp_samples:
          - { labels: '{alertname="ProcessDown"}', value: 1 }
          - { labels: '{alertname="ServiceMissing", service="policy"}', value: 1 }
          - { labels: '{alertname="DatabaseDown", service="demand"}', value: 1 }
          - { labels: '{alertname="OutboxStuck", service="demand"}', value: 1 }
          - { labels: '{alertname="ConsumerLag", service="policy"}', value: 1 }
          - { labels: '{alertname="MessagesFailing", service="demand"}', value: 1 }
          - { labels: '{alertname="DeadLetters", service="settlement"}', value: 1 }
          - { labels: '{alertname="WorkerFailing"}', value: 1 }
          - { labels: '{alertname="PolicyStale"}', value: 1 }
          - { labels: '{alertname="SlowSolves"}', value: 1 }
          - { labels: '{alertname="FeedSilent"}', value: 1 }
          - { labels: '{alertname="MailFailing"}', value: 1 }
          - { labels: '{alertname="WebhooksGivenUp"}', value: 1 }
          - { labels: '{alertname="BooksDiffer"}', value: 1 }
          - { labels: '{alertname="ServerErrors"}', value: 1 }
