package advise

import "github.com/delaytime/delaytime/model"

// Span writes an interval as the reasons do, for text that stands beside them.
func Span(days float64) string { return spanOf(days) }

// Amount writes money or hours as the reasons do.
func Amount(amount float64, objective model.Objective) string { return amountOf(amount, objective) }
