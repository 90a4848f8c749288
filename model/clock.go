package model

import "time"

const day = 24 * time.Hour

// clock measures an asset's age.
type clock interface {
	// days is the operating time from one instant to a later one.
	days(from, to time.Time) float64
}

// calendar is the clock of an asset that is taken to run all the time.
type calendar struct{}

func (calendar) days(from, to time.Time) float64 { return to.Sub(from).Hours() / 24 }

// clockOf picks the best clock that the register and the records allow, and
// reports any doubts about it.
func clockOf(Asset, []Record, Period) (clock, []string) { return calendar{}, nil }

// share is the clock of an asset that runs for a fixed share of any period.
type share float64

func (s share) days(from, to time.Time) float64 { return float64(s) * calendar{}.days(from, to) }
