package api

import (
	"context"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// reviewList answers with one page of a part of the classes' reviews.
func reviewList[Row any](s *server, part func(model.Review) []Row) endpoint {
	return proofList(s, func(db *store.Store, ctx context.Context, f store.ProofFilter) ([]Row, error) {
		review, err := db.Review(ctx, f.Plant, f.Class)
		rows := part(review)
		return append([]Row{}, rows[min(f.Offset, len(rows)):min(f.Offset+f.Limit, len(rows))]...), err
	}, "class")
}
