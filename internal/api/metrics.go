package api

import (
	"cmp"
	"context"
	"log/slog"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

type metrics struct {
	registry *prometheus.Registry
	requests *prometheus.HistogramVec
}

func newMetrics(o Options) *metrics {
	m := &metrics{prometheus.NewRegistry(), prometheus.NewHistogramVec(prometheus.HistogramOpts{
		Name: "delaytime_http_request_duration_seconds", Help: "Time taken to answer a request.",
	}, []string{"route", "code"})}
	build := prometheus.NewGauge(prometheus.GaugeOpts{
		Name: "delaytime_build_info", Help: "Always 1, labelled with the version.", ConstLabels: prometheus.Labels{"version": o.Version},
	})
	build.Set(1)
	m.registry.MustRegister(m.requests, build, vitals{o.Store, o.Log},
		collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return m
}

func (m *metrics) handler() http.Handler {
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{})
}

// observe times and logs each request. It logs no query and no header, since
// either might hold a token.
func (m *metrics) observe(mux *http.ServeMux, log *slog.Logger) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		start, answer := time.Now(), &statusWriter{ResponseWriter: w}
		defer func() {
			took, status := time.Since(start), cmp.Or(answer.status, http.StatusOK)
			m.requests.WithLabelValues(r.Pattern, strconv.Itoa(status)).Observe(took.Seconds())
			if path := r.URL.Path; status != http.StatusOK || path != "/healthz" && path != "/readyz" && path != "/metrics" {
				log.Info("request", "method", r.Method, "path", path, "status", status, "seconds", took.Seconds(), "client", r.RemoteAddr)
			}
		}()
		mux.ServeHTTP(answer, r)
	})
}

type statusWriter struct {
	http.ResponseWriter
	status int
}

func (w *statusWriter) WriteHeader(status int) {
	w.status = status
	w.ResponseWriter.WriteHeader(status)
}

// Unwrap serves [http.ResponseController].
func (w *statusWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// vitals reads its figures from the database at each scrape, so that they
// survive restarts and every replica gives the same.
type vitals struct {
	store *store.Store
	log   *slog.Logger
}

func gauge(name, help string, labels ...string) *prometheus.Desc {
	return prometheus.NewDesc("delaytime_"+name, help, labels, nil)
}

var (
	databaseUp      = gauge("database_up", "1 if the database answered this scrape.")
	lastRunTime     = gauge("last_complete_run_timestamp_seconds", "When the latest complete run was published; 0 if none was.")
	lastRunDuration = gauge("last_complete_run_duration_seconds", "How long the latest complete run took.")
	runCount        = gauge("runs", "Runs that are kept, by status.", "status")
	adviceCount     = gauge("recommendations", "Rows of the latest complete run, by action.", "action")
	deliveryCount   = gauge("alert_deliveries", "Messages to each receiver, by state.", "state")
	rejectedCount   = gauge("rejected_rows", "Rows and files that could not be read and are not yet mended.")
)

func (vitals) Describe(out chan<- *prometheus.Desc) {
	for _, d := range []*prometheus.Desc{databaseUp, lastRunTime, lastRunDuration, runCount, adviceCount, deliveryCount, rejectedCount} {
		out <- d
	}
}

func (c vitals) Collect(out chan<- prometheus.Metric) {
	set := func(d *prometheus.Desc, value float64, labels ...string) {
		out <- prometheus.MustNewConstMetric(d, prometheus.GaugeValue, value, labels...)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
	defer cancel()
	v, err := c.store.Vitals(ctx)
	if err != nil {
		c.log.Warn("the metrics cannot be read from the database", "error", err)
		set(databaseUp, 0)
		return
	}
	set(databaseUp, 1)
	set(lastRunTime, float64(cmp.Or(v.LastComplete, new(time.Unix(0, 0))).Unix()))
	if v.LastSeconds != nil {
		set(lastRunDuration, *v.LastSeconds)
	}
	set(rejectedCount, float64(v.RejectedRows))
	for _, status := range runStatuses {
		set(runCount, float64(v.Runs[status]), string(status))
	}
	for _, action := range []model.Action{model.Shorten, model.Lengthen, model.Keep, model.NoAdvice} {
		set(adviceCount, float64(v.Recommendations[action]), string(action))
	}
	for _, state := range []model.DeliveryState{model.DeliveryPending, model.DeliveryDelivered, model.DeliveryFailed} {
		set(deliveryCount, float64(v.Deliveries[state]), string(state))
	}
}
