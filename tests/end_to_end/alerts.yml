# Cases for `promtool test rules`.
rule_files: [../../deploy/alerts.yml]
evaluation_interval: 1m

tests:
  - name: a replica leaves DNS, and another takes its place
    interval: 1m
    input_series:
      - {series: 'up{job="invcong", instance="a"}', values: 1x120}
      - {series: 'up{job="invcong", instance="b"}', values: 1x10 stale}
      - {series: 'up{job="invcong", instance="c"}', values: _x100 1x20}
    promql_expr_test:
      - {expr: &down 'count(ALERTS{alertname="InvcongDown", alertstate="firing"})', eval_time: 10m}
      - {expr: *down, eval_time: 14m, exp_samples: &firing [{labels: "{}", value: 1}]}
      - {expr: *down, eval_time: 95m, exp_samples: *firing}
      - {expr: *down, eval_time: 102m}

  - name: a replica comes back at once under another address, and a third is added
    interval: 1m
    input_series:
      - {series: 'up{job="invcong", instance="a"}', values: 1x30}
      - {series: 'up{job="invcong", instance="b"}', values: 1x10 0 stale}
      - {series: 'up{job="invcong", instance="c"}', values: _x11 1x20}
      - {series: 'up{job="invcong", instance="d"}', values: _x20 1x10}
    promql_expr_test:
      - {expr: *down, eval_time: 14m}
      - {expr: *down, eval_time: 25m}

  - name: the only server stays in DNS and does not answer
    interval: 1m
    input_series:
      - {series: 'up{job="invcong", instance="a"}', values: 1x5 0x10}
    promql_expr_test:
      - {expr: *down, eval_time: 9m, exp_samples: *firing}

  - name: one burst of faults
    interval: 1m
    input_series:
      - {series: 'invcong_requests_total{code="INTERNAL", method="Draw"}', values: 0x19 7x30}
      - {series: 'invcong_requests_total{code="NOT_FOUND", method="Draw"}', values: 0+5x50}
    promql_expr_test:
      - expr: &failing 'count(ALERTS{alertname="InvcongFailing", alertstate="firing"})'
        eval_time: 19m
      - {expr: *failing, eval_time: 21m, exp_samples: *firing}
      - {expr: *failing, eval_time: 35m}

  - name: a burst before the first scrape, and later a scrape that fails
    interval: 1m
    input_series:
      - series: 'invcong_requests_total{code="UNAVAILABLE", method="Draw"}'
        values: _x20 7x19 stale 7x20
    promql_expr_test:
      - {expr: *failing, eval_time: 21m, exp_samples: *firing}
      - {expr: *failing, eval_time: 35m}
      - {expr: *failing, eval_time: 50m}

  - name: a detached job fails
    interval: 1m
    input_series:
      - {series: 'invcong_jobs_total{code="INTERNAL"}', values: 0x19 1x10}
    promql_expr_test:
      - {expr: *failing, eval_time: 21m, exp_samples: *firing}
