package advise

import (
	"fmt"
	"math"
	"strconv"

	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/model"
)

// number returns nil for what is unknown or unbounded.
func number(v float64) *float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}

// positive is number, for a quantity that is also open when it is zero.
func positive(v float64) *float64 {
	if v <= 0 {
		return nil
	}
	return number(v)
}

// columnsOf returns the three columns of a range, multiplied by scale.
func columnsOf(r estimate.Range, scale float64) (value, low, high *float64) {
	return number(r.Estimate * scale), number(r.Low * scale), number(r.High * scale)
}

// spanOf writes an interval as a planner would say it.
func spanOf(days float64) string {
	text := strconv.FormatFloat(days, 'f', 0, 64)
	if days < 10 {
		text = twoFigures(days)
	}
	if text == "1" {
		return "1 day"
	}
	return text + " days"
}

// amountOf writes money or hours, no more exactly than an estimate deserves.
func amountOf(amount float64, objective model.Objective) string {
	text := twoFigures(amount)
	if amount >= 995 {
		for i := len(text) - 3; i > 0; i -= 3 {
			text = text[:i] + "," + text[i:]
		}
	}
	if objective == model.Downtime {
		return text + " hours"
	}
	return text
}

func twoFigures(v float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 1, 64), 64) // it reads what it wrote
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// percent rounds down, so that a chance just short of the gate does not seem to reach it.
func percent(chance float64) string { return fmt.Sprintf("%.0f%%", math.Floor(100*chance)) }
