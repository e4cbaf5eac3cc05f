groups:
  - name: invcong
    rules:
      - alert: InvcongDown
        # One that leaves DNS has no series at all, so the number is held against the last day's.
        expr: >-
          up{job="invcong"} == 0
          or absent(up{job="invcong"})
          or count(up{job="invcong"}) < max_over_time(count(up{job="invcong"} == 1)[1d:15s])
        for: 2m
        annotations:
          summary: A server does not answer, or there are fewer than within the last day.
      - alert: InvcongFailing
        # The second term sees faults from before a server's first scrape, and the third those of
        # detached jobs.
        expr: >-
          sum(increase(invcong_requests_total{code=~"INTERNAL|DATA_LOSS|UNAVAILABLE"}[10m])) > 0
          or sum(invcong_requests_total{code=~"INTERNAL|DATA_LOSS|UNAVAILABLE"}
                 unless count_over_time(invcong_requests_total[1d] offset 10m)) > 0
          or sum(increase(invcong_jobs_total{code=~"INTERNAL|DATA_LOSS|UNAVAILABLE"}[10m])) > 0
        annotations:
          summary: Calls fail through a fault of the server or its store. The log has the causes.
      - alert: InvcongQueueIsLong
        expr: invcong_queue_depth > invcong_workers
        for: 30m
        annotations:
          summary: Jobs have been waiting for workers for half an hour.
      - alert: InvcongCacheIsTooSmall
        expr: rate(invcong_cache_evictions_total[15m]) > 1
        for: 30m
        annotations:
          summary: Structures keep being evicted. Give the server more memory.
