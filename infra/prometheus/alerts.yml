groups:
  - name: headroom
    rules:
      - alert: ProcessDown
        expr: up{job=~"headroom|collector"} == 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "A process does not answer"
          runbook: >-
            Read its log: a bad setting is named in the last line. Start it again. Other replicas carry on meanwhile.

      - alert: ServiceMissing
        expr: >-
          absent(headroom_database_up{service="demand"}) or absent(headroom_database_up{service="policy"})
          or absent(headroom_database_up{service="upgrades"}) or absent(headroom_database_up{service="settlement"})
        for: 3m
        labels: { severity: critical }
        annotations:
          summary: "No replica of {{ $labels.service }} is running"
          runbook: >-
            Start one. Its messages wait in RabbitMQ, and nothing is lost. Without Demand no booking is taken, without Upgrades
            guests see no page, and after a day without Policy offers stop.

      - alert: DatabaseDown
        expr: max by (service) (headroom_database_up) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.service }} cannot read its tables"
          runbook: >-
            Check PostgreSQL, its disk and max_connections. Callers get 503 and should retry. The services reconnect by themselves.

      - alert: OutboxStuck
        expr: max by (service) (headroom_outbox_age_seconds) > 60
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "Messages of {{ $labels.service }} do not reach the broker"
          runbook: >-
            Check RabbitMQ, its memory and disk alarms, and HEADROOM_BROKER. Writes are still taken, but purchases stay pending. The
            outbox empties by itself afterwards.

      - alert: ConsumerLag
        expr: max by (service) (headroom_inbox_lag_seconds) > 60
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} is behind with its messages"
          runbook: >-
            A large import causes this for a while. Otherwise look at PostgreSQL's load, and add a replica. One property is handled
            by one replica at a time.

      - alert: MessagesFailing
        expr: max by (service) (headroom_inbox_retrying) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.service }} keeps failing on a message"
          runbook: >-
            Read the message and its error under Operations in the console. It is tried for about nine hours, and blocks no other.

      - alert: DeadLetters
        expr: max by (service) (headroom_inbox_dead_letters) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.service }} has given a message up"
          runbook: >-
            Read it under Operations. Mend the cause and retry it, or discard it if its sender has sent a good one. In Settlement it
            may be money that is not booked.

      - alert: WorkerFailing
        expr: sum by (worker) (increase(headroom_worker_failures_total[5m])) > 5
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.worker }} keeps failing"
          runbook: >-
            Search the logs for its name. It tries again by itself, and other properties still get their turn.

      - alert: PolicyStale
        expr: max(headroom_policy_age_seconds) > 7 * 3600
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "A selling property has had no new values for seven hours"
          runbook: >-
            Its offers stop at 24 hours. Check that Policy runs, and look for failed messages in Policy and Demand. An airline with
            no flights ahead also shows here.

      - alert: SlowSolves
        expr: histogram_quantile(0.99, sum by (le) (rate(headroom_solve_duration_seconds_bucket[10m]))) > 2
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "Valuing a night takes seconds"
          runbook: >-
            Policy is short of processor time, or a property has very large classes. Add a Policy replica on another machine.

      - alert: FeedSilent
        expr: max(headroom_feeds_silent) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "A back office has gone silent, and its offers are paused"
          runbook: >-
            The property's overview says since when. Ask its integrator. Offers go on 15 minutes after it reports again.

      - alert: MailFailing
        expr: max(headroom_mails_retrying) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "Mail does not go out"
          runbook: >-
            The log of Upgrades has the mail server's answer. Check HEADROOM_SMTP, its password and its certificate. Mail waits, and
            is dropped only once it is out of date.

      - alert: WebhooksGivenUp
        expr: max(headroom_webhooks_given_up) > 0
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: "A back office has missed events for three days"
          runbook: >-
            Find the property by its overview, and read the deliveries under Set-up, Webhooks. Once the receiver works, replay them
            within 30 days. The event feed has them too.

      - alert: BooksDiffer
        expr: max(headroom_reconciliation_differences) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "A reconciliation has found differences"
          runbook: >-
            Each property lists its own under Money, Reconciliation. For a missing charge, look for a failed message in Settlement.
            For a posting, ask the back office. Then reconcile again.

      - alert: ServerErrors
        expr: >-
          sum(rate(http_server_request_duration_seconds_count{job="headroom",http_response_status_code=~"5.."}[5m]))
          / sum(rate(http_server_request_duration_seconds_count{job="headroom"}[5m])) > 0.02
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "More than 2% of requests fail"
          runbook: >-
            502 means that the console cannot reach a service, and 503 that a service cannot reach PostgreSQL. For 500, find the
            error in the logs, and its trace by traceId.
