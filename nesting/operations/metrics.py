"""Prometheus metrics. Requests and sockets are this process's; the rest is the installation's."""

from collections.abc import Iterator

from django.db.models import Count, Min
from django.utils import timezone
from prometheus_client import CollectorRegistry, Histogram, Metric, ProcessCollector
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from nesting.live.hub import HUB
from nesting.runs import tasks
from nesting.runs.models import Run, RunState, Worker

REGISTRY = CollectorRegistry()
REQUESTS = Histogram(
    "kerfwise_request_seconds",
    "Time taken to answer a request",
    ["route", "status"],
    buckets=(0.01, 0.03, 0.1, 0.3, 1, 3, 10),
    registry=REGISTRY,
)


class _Installation(Collector):
    def collect(self) -> Iterator[Metric]:
        counts = dict(Run.objects.values_list("state").annotate(Count("pk")))
        runs = GaugeMetricFamily("kerfwise_runs", "Runs in each state", labels=["state"])
        for state in RunState.values:
            runs.add_metric([state], counts.get(state, 0))
        yield runs
        since = tasks.waiting().aggregate(since=Min("heartbeat"))["since"]
        waited = max(0.0, (timezone.now() - since).total_seconds()) if since else 0
        yield GaugeMetricFamily("kerfwise_queue_wait_seconds", "The longest present wait", waited)
        yield GaugeMetricFamily("kerfwise_workers", "Workers alive", Worker.objects.alive().count())
        yield GaugeMetricFamily("kerfwise_sockets", "Open websockets", len(HUB.watchers))


REGISTRY.register(_Installation())
ProcessCollector(registry=REGISTRY)
