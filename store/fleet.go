package store

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"time"
	"unicode"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

// FleetOrder names what the rows of a run are ranked by.
type FleetOrder string

// The orders. A row that lacks the figure comes last in either direction.
const (
	OrderSaving      FleetOrder = "saving"
	OrderAsset       FleetOrder = "asset"
	OrderAction      FleetOrder = "action"
	OrderCurrent     FleetOrder = "current"
	OrderRecommended FleetOrder = "recommended"
	OrderConfidence  FleetOrder = "confidence"
	OrderFailures    FleetOrder = "failures"
)

// fleetOrders holds each order's SQL, with a place for the direction.
var fleetOrders = map[FleetOrder]string{
	// Changes come first, even one that adds cost to meet an availability target.
	// Money and hours cannot be compared, so among changes those in money lead.
	OrderSaving: `(nullif(action, 'no_advice') <> 'keep' OR nullif(replacement_saving_per_year IS NOT NULL, false)) %[1]s NULLS LAST, objective = 'cost' AND action IN ('shorten', 'lengthen') %[1]s,
		expected_saving_per_year %[1]s NULLS LAST, replacement_saving_per_year %[1]s NULLS LAST, failures DESC`,
	OrderAsset:       `lower(asset) %s`,
	OrderAction:      `array_position('{shorten,lengthen,keep,no_advice}'::text[], action) %s, expected_saving_per_year DESC NULLS LAST`,
	OrderCurrent:     `current_interval_days %s NULLS LAST`,
	OrderRecommended: `recommended_interval_days %s NULLS LAST`,
	OrderConfidence:  `probability_better %s NULLS LAST, expected_saving_per_year DESC NULLS LAST`,
	OrderFailures:    `failures %s`,
}

// FleetQuery picks and ranks the rows of one run. An empty field picks all.
type FleetQuery struct {
	// Search holds words that must each be part of the asset, component, class
	// or plant, in any letter case.
	Search              string
	Plant, Class, Asset string
	Action              model.Action
	Order               FleetOrder
	Descending          bool
	// Limit is 0 for no limit.
	Offset, Limit int
}

// matchesSearch returns the test of a row against a search. It spells out the
// cases of letters beyond ASCII, which the database's locale may not know.
func matchesSearch(c *conditions, search string) string {
	var patterns []string
	for word := range strings.FieldsSeq(storable(search)) {
		var pattern strings.Builder
		for _, r := range regexp.QuoteMeta(word) {
			if r > unicode.MaxASCII {
				fmt.Fprintf(&pattern, "(?:%c|%c|%c)", r, unicode.ToLower(r), unicode.ToUpper(r))
			} else {
				pattern.WriteRune(r)
			}
		}
		patterns = append(patterns, pattern.String())
	}
	if patterns == nil {
		return "true"
	}
	return `concat_ws(' ', asset, component, class, plant) ~* ALL(` + c.value(patterns) + `::text[])`
}

// Fleet calls each with the rows of a complete run that the query picks, in its order.
func (s *Store) Fleet(ctx context.Context, run int64, q FleetQuery, each func(model.Recommendation) error) error {
	order, direction := "", "ASC"
	if q.Descending {
		direction = "DESC"
	}
	if by, ok := fleetOrders[q.Order]; ok {
		order = fmt.Sprintf(by, direction) + ", "
	}
	var c conditions
	search := matchesSearch(&c, q.Search)
	c.tests = []string{search, "run_id = " + c.value(run)}
	match(&c, "plant =", q.Plant)
	match(&c, "class =", q.Class)
	match(&c, "asset =", q.Asset)
	match(&c, "action =", string(q.Action))
	query := `SELECT ` + recommendationColumns + ` FROM delaytime_data.recommendations` + c.where() +
		` ORDER BY ` + order + `asset, plant, component OFFSET ` + c.value(q.Offset)
	if q.Limit > 0 {
		query += ` LIMIT ` + c.value(q.Limit)
	}
	rows, _ := s.pool.Query(ctx, query, c.values...)
	defer rows.Close()
	for rows.Next() {
		r, err := scanRow[model.Recommendation](rows)
		if err == nil {
			err = each(r)
		}
		if err != nil {
			return err
		}
	}
	return rows.Err()
}

// FleetGroup totals the rows of a run that agree in its first five fields.
type FleetGroup struct {
	Plant, Class string
	Action       model.Action
	Objective    model.Objective
	// Found says whether the rows match the search.
	Found bool

	Rows int
	// Components counts those of the rows that are about a component.
	Components int
	// SavingPerYear totals the changes that save, and ExtraPerYear those that
	// cost more to meet an availability target.
	SavingPerYear, ExtraPerYear float64
	// Rated counts the rows that have a probability of being better, and
	// LeastProbability is the least of those, or 1.
	Rated            int
	LeastProbability float64
	// Warned counts those of the rows that have a warning.
	Warned int
	// RecordsUntil is when the latest of their windows closes, if any has one.
	RecordsUntil *time.Time
	// SavingLowPerYear and SavingHighPerYear add up the ends of the 95% ranges of
	// the changes that save.
	SavingLowPerYear, SavingHighPerYear float64
	// These four total the rows that have advice. Hidden failures are not counted.
	InspectionsNow, InspectionsAdvised, FailuresNow, FailuresAdvised float64
	// Weak counts the rows whose evidence is weak.
	Weak int
	// Replacements counts the parts that should be replaced at another age, and
	// ReplacementSavingPerYear is what that would save besides.
	Replacements             int
	ReplacementSavingPerYear float64
}

// FleetGroups totals a complete run. See [FleetQuery] for search.
func (s *Store) FleetGroups(ctx context.Context, run int64, search string) ([]FleetGroup, error) {
	var c conditions
	query := `
		SELECT plant, class, action, objective, ` + matchesSearch(&c, search) + `,
			count(*), count(*) FILTER (WHERE component <> ''), sum(greatest(expected_saving_per_year, 0)), sum(greatest(-expected_saving_per_year, 0)),
			count(probability_better), coalesce(min(probability_better), 1), count(*) FILTER (WHERE cardinality(warnings) > 0), max(window_closes),
			coalesce(sum(coalesce(expected_saving_low_per_year, expected_saving_per_year)) FILTER (WHERE expected_saving_per_year > 0), 0),
			coalesce(sum(coalesce(expected_saving_high_per_year, expected_saving_per_year)) FILTER (WHERE expected_saving_per_year > 0), 0),
			coalesce(sum(inspections_per_year_now) FILTER (WHERE inspections_per_year_advised IS NOT NULL), 0), coalesce(sum(inspections_per_year_advised), 0),
			coalesce(sum(failures_per_year_now) FILTER (WHERE failures_per_year_advised IS NOT NULL AND model <> 'hidden'), 0),
			coalesce(sum(failures_per_year_advised) FILTER (WHERE model <> 'hidden'), 0),
			count(*) FILTER (WHERE evidence = 'weak'), count(*) FILTER (WHERE replacement_action <> 'keep'),
			coalesce(sum(replacement_saving_per_year) FILTER (WHERE replacement_action <> 'keep'), 0)
		FROM delaytime_data.recommendations WHERE run_id = ` + c.value(run) + ` GROUP BY 1, 2, 3, 4, 5`
	rows, _ := s.pool.Query(ctx, query, c.values...)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[FleetGroup])
}

// PastAdvice is what one complete run said of an asset's interval.
type PastAdvice struct {
	// At is the run's as-of date if it had one, else when it finished.
	At                                              time.Time
	Action                                          model.Action
	CurrentDays, RecommendedDays, LowDays, HighDays *float64
}

// AdviceOverTime returns what each stored run said of an asset or a component,
// oldest first.
func (s *Store) AdviceOverTime(ctx context.Context, plant, asset, component string) ([]PastAdvice, error) {
	// A date stands at midday, which is that date in nearly every zone.
	rows, _ := s.pool.Query(ctx, `
		SELECT CASE length(as_of) WHEN 0 THEN finished_at WHEN 10 THEN as_of::timestamptz + '11:59' ELSE as_of::timestamptz END,
			action, current_interval_days, recommended_interval_days, optimal_interval_low_days, optimal_interval_high_days
		FROM delaytime_data.recommendations JOIN delaytime_data.runs ON id = run_id
		WHERE status = 'complete' AND plant = $1 AND asset = $2 AND component = $3 ORDER BY 1, id`,
		storable(plant), storable(asset), storable(component))
	return pgx.CollectRows(rows, pgx.RowToStructByPos[PastAdvice])
}
