package advise

import (
	"context"

	"github.com/delaytime/delaytime/model"
)

func init() {
	kinds[model.System] = kind{
		histories: func(a model.Asset, records []model.Record, p model.Period) []model.History {
			return []model.History{model.AssetHistory(a, records, p)}
		},
		analyse: func(_ context.Context, _ []*Subject, out []*model.Analysis) {
			for _, a := range out {
				a.Recommendation.Reason = "The system model has no estimator yet."
			}
		},
	}
}
