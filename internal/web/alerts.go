package web

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// delivery is a state of delivery in words, and the style of its badge.
type delivery struct {
	State        model.DeliveryState
	Label, Style string
}

var deliveries = []delivery{
	{model.DeliveryDelivered, "Delivered", "good"},
	{model.DeliveryPending, "Waiting", "waiting"},
	{model.DeliveryFailed, "Given up", "bad"},
	{model.DeliveryNotSent, "Not sent", ""},
}

type alertsPage struct {
	frame
	clock
	Alerts     []model.AlertRow
	Deliveries []delivery
	// Chosen is the state that the list is narrowed to, if any.
	Chosen        model.DeliveryState
	HasReceivers  bool
	Newest, Older string
}

// Delivery puts a state in words.
func (alertsPage) Delivery(state model.DeliveryState) delivery {
	if i := slices.IndexFunc(deliveries, func(d delivery) bool { return d.State == state }); i >= 0 {
		return deliveries[i]
	}
	return delivery{state, sentenceCase(string(state)), ""}
}

// Heading says what kind of news an alert is.
func (alertsPage) Heading(a model.AlertRow) string {
	if a.Kind != model.AlertIntervalMoved || a.Moved == nil {
		return sentenceCase(string(a.Kind))
	}
	if *a.Moved == model.MovedPlan {
		return "The plan has moved"
	}
	return "The best interval has moved"
}

// Link leads to the asset that an alert is about, or is "".
func (alertsPage) Link(a model.AlertRow) string {
	if a.Plant == nil || a.Asset == nil {
		return ""
	}
	return assetLink(*a.Plant, *a.Asset, *cmp.Or(a.Component, new("")))
}

func (s *site) alerts(w http.ResponseWriter, r *http.Request) error {
	query := r.URL.Query()
	filter := store.AlertFilter{DeliveryState: model.DeliveryState(query.Get("delivery"))}
	if filter.DeliveryState != "" && !slices.ContainsFunc(deliveries, func(d delivery) bool { return d.State == filter.DeliveryState }) {
		return &problem{http.StatusBadRequest, "This list cannot be shown", "The delivery must be delivered, pending, failed or not_sent."}
	}
	filter.Before, _ = strconv.ParseInt(query.Get("before"), 10, 64) // anything else is the first page
	alerts, err := s.db.Alerts(r.Context(), filter, pageSize+1)
	if err != nil {
		return err
	}
	p := alertsPage{
		frame: frame{"Alerts", "alerts"}, clock: s.clock(), Alerts: alerts, Deliveries: deliveries, Chosen: filter.DeliveryState,
		HasReceivers: len(s.cfg.Alerts.Webhooks) > 0 || len(s.cfg.Alerts.Email.To) > 0,
	}
	if len(alerts) > pageSize {
		p.Alerts = alerts[:pageSize]
		p.Older = link("alerts", query, "before", strconv.FormatInt(alerts[pageSize-1].ID, 10))
	}
	if filter.Before != 0 {
		p.Newest = link("alerts", query, "before", "")
	}
	return render(s, w, http.StatusOK, "alerts", p)
}
