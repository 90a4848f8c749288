package ingest

import (
	"errors"

	"golang.org/x/text/unicode/norm"

	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// covariate is a register's column that the settings name as a covariate.
type covariate struct {
	name   string
	column int
}

// bindCovariates finds those columns. One that is absent may be in another register.
func (l *layout) bindCovariates() {
	for _, name := range l.source.Covariates {
		if i := l.use(name, false); i >= 0 {
			l.covariates = append(l.covariates, covariate{name, i})
			l.numbers = append(l.numbers, i)
		}
	}
}

// covariateValues reads them as text, and as numbers too where they are such.
func (c *cells) covariateValues() *model.Covariates {
	var values []model.CovariateValue
	for _, v := range c.covariates {
		cell := c.row.Cell(v.column)
		if sheet.IsBlank(cell) || c.failIfError(v.column) {
			continue
		}
		value := model.CovariateValue{Name: v.name, Text: sheet.Clip(norm.NFC.String(cell))}
		switch n, err := sheet.ParseNumber(cell, c.columns[v.column].marks.Mark(c.row, v.column)); {
		case err == nil:
			value.Number = &n
		case errors.Is(err, sheet.ErrAmbiguous):
			c.needsDecimalMark = true
			c.fail(v.column, "may have a decimal mark or a thousands mark, and no number in the file settles it: set decimal_mark to point or comma for this source")
			continue
		}
		values = append(values, value)
	}
	if values == nil {
		return nil
	}
	return &model.Covariates{Values: values}
}
