package server

import (
	"cmp"
	"net/http"
	"strconv"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/lindenbot/linden/adapters/dispatch"
)

// latencyBuckets are in seconds. They have an edge at the platforms' deadline of 3.
var latencyBuckets = []float64{.0005, .001, .0025, .005, .01, .025, .05, .1, .25, .5, 1, 2, 3, 10, 60}

// metrics never have a user, a space or anything typed as a label.
type metrics struct {
	registry      *prometheus.Registry
	requests      *prometheus.CounterVec
	latency       *prometheus.HistogramVec
	refusals      *prometheus.CounterVec
	storeLatency  *prometheus.HistogramVec
	storeFailures *prometheus.CounterVec
}

func newMetrics(version string) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(registry)
	m := &metrics{
		registry: registry,
		requests: add.NewCounterVec(prometheus.CounterOpts{
			Name: "linden_requests_total", Help: "Messages, clicks and forms, by the kind of reply and how they ended.",
		}, []string{"platform", "kind", "outcome"}),
		latency: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "linden_request_duration_seconds", Help: "Time from a request to the delivery of its reply.", Buckets: latencyBuckets,
		}, []string{"platform"}),
		refusals: add.NewCounterVec(prometheus.CounterOpts{
			Name: "linden_http_errors_total", Help: "Requests to a platform's route that got an error status.",
		}, []string{"platform", "code"}),
		storeLatency: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "linden_store_duration_seconds", Help: "Time taken by calls to the store.", Buckets: latencyBuckets,
		}, []string{"operation"}),
		storeFailures: add.NewCounterVec(prometheus.CounterOpts{
			Name: "linden_store_errors_total", Help: "Calls that the store failed or was away for.",
		}, []string{"operation"}),
	}
	m.gauge("linden_build_info", "The running release.", prometheus.Labels{"version": version}, func() bool { return true })
	return m
}

// gauge adds a metric that reads 1 while holds does.
func (m *metrics) gauge(name, help string, labels prometheus.Labels, holds func() bool) {
	promauto.With(m.registry).NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help, ConstLabels: labels}, func() float64 {
		if holds() {
			return 1
		}
		return 0
	})
}

func (m *metrics) observe(o dispatch.Observation) {
	m.requests.WithLabelValues(string(o.Platform), cmp.Or(string(o.Kind), "none"), string(o.Outcome)).Inc()
	m.latency.WithLabelValues(string(o.Platform)).Observe(o.Latency.Seconds())
}

func (m *metrics) handler() http.Handler {
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{MaxRequestsInFlight: 4})
}

// refusalCounter counts the error statuses of one route.
type refusalCounter struct {
	http.ResponseWriter
	metrics  *metrics
	platform string
}

func (w refusalCounter) WriteHeader(status int) {
	if status >= http.StatusBadRequest {
		w.metrics.refusals.WithLabelValues(w.platform, strconv.Itoa(status)).Inc()
	}
	w.ResponseWriter.WriteHeader(status)
}

// Unwrap lets an adapter flush its acknowledgement before it returns.
func (w refusalCounter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
