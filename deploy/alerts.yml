groups:
  - name: invcong
    rules:
      - alert: InvcongDown
        expr: up{job="invcong"} == 0 or absent(up{job="invcong"})
        for: 2m
        annotations:
          summary: A server does not answer.
      - alert: InvcongFailing
        expr: sum(increase(invcong_requests_total{code=~"INTERNAL|DATA_LOSS|UNAVAILABLE"}[10m])) > 0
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
