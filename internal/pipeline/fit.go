package pipeline

import (
	"cmp"
	"context"
	"slices"

	"github.com/delaytime/delaytime/ingest"
	"github.com/delaytime/delaytime/internal/advise"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// Contents is what an empty database would hold once it had loaded some files.
type Contents struct {
	packer
	entries  []entry
	lost     []model.Record
	register map[assetKey]model.Asset
}

// ContentsOf holds records that come from no file, such as simulated ones.
func ContentsOf(records []*model.Record) (c Contents) {
	for _, r := range records {
		c.entries = append(c.entries, entry{record: c.pack(r)})
	}
	return c
}

// Records yields them in the order in which the files first list them.
func (c Contents) Records(yield func(model.Record) bool) {
	for _, e := range c.entries {
		if !yield(c.unpack(e.record)) {
			return
		}
	}
}

// Read reads the files that args name, or else those of the sources, as
// [Pipeline.Ingest] would, but into memory and without waiting for them.
func (p *Pipeline) Read(ctx context.Context, args []string) (Contents, error) {
	exports := p.find(args)
	oldestFirst(exports)
	l := recordSet{register: map[assetKey]model.Asset{}}
	seen := map[[2]string]bool{}
	for _, e := range exports {
		if len(exports) > 1 {
			e.hash()
		}
		identity := [2]string{e.sha256, e.Fingerprint()}
		if e.sha256 != "" && seen[identity] {
			p.report().File(FileReport{File: e.Name, Status: Unchanged, Warnings: []string{}})
			continue
		}
		report := FileReport{File: e.Name, Status: Loaded}
		if err := report.conclude(l.add(p.rows(ctx, e, &report))); err != nil {
			return Contents{}, err
		}
		if report.Status == Waiting { // there is no next run to leave it for
			report.Status = Refused
			report.Refusal = &ingest.FileError{Name: e.Name, Reason: "it changed while it was being read: try again when it is complete"}
		}
		seen[identity] = report.Status == Loaded
		p.report().File(report)
	}
	lost := l.lost()
	return Contents{
		packer:   l.packer,
		entries:  slices.DeleteFunc(l.entries, func(e entry) bool { return e.record == "" }),
		lost:     lost,
		register: l.register,
	}, nil
}

// Fit returns the rows that [Pipeline.Run] would publish in an empty database.
func (p *Pipeline) Fit(ctx context.Context, args []string, asOf model.Moment) ([]model.Recommendation, error) {
	analyses, err := p.analyseFiles(ctx, args, asOf, func(a model.Analysis) model.Analysis { return model.Analysis{Recommendation: a.Recommendation} })
	var rows []model.Recommendation
	for i := range analyses {
		rows = append(rows, analyses[i].Recommendation)
	}
	return rows, err
}

func (p *Pipeline) analyseFiles(ctx context.Context, args []string, asOf model.Moment, keep func(model.Analysis) model.Analysis) ([]model.Analysis, error) {
	contents, err := p.Read(ctx, args)
	if err != nil {
		return nil, err
	}
	return p.Analyse(ctx, contents, asOf, keep)
}

// inMemory plans the analysis of some contents as of a date.
func (p *Pipeline) inMemory(ctx context.Context, contents Contents, asOf model.Moment, report Reporter) (analysis, store.Plan, error) {
	census := newCensus(p.Config, asOf)
	byAsset := map[assetKey][]packed{}
	for _, e := range contents.entries {
		r := contents.unpack(e.record)
		census.observe(&r)
		key := assetKey{r.Plant, r.Asset}
		byAsset[key] = append(byAsset[key], e.record)
	}
	contents.entries = nil
	for i := range contents.lost {
		census.observeLost(&contents.lost[i])
	}
	work := census.divide(contents.register, report)

	a := analysis{cfg: p.Config, asOf: asOf, report: report}
	a.each = func(_ context.Context, plant string, assets []string, visit func(model.Asset, []model.Record)) error {
		var records []model.Record
		for _, name := range assets {
			key := assetKey{plant, name}
			records = records[:0]
			for _, r := range byAsset[key] {
				records = append(records, contents.unpack(r))
			}
			asset := contents.register[key]
			asset.Plant, asset.Name = plant, name
			visit(asset, records)
		}
		return nil
	}
	for _, batch := range work.Batches {
		a.assets += len(batch.Assets)
	}
	return a, work, a.learn(ctx, census, contents.register, &work)
}

// Analyse returns what keep leaves of each analysis of some contents, in order.
func (p *Pipeline) Analyse(ctx context.Context, contents Contents, asOf model.Moment, keep func(model.Analysis) model.Analysis) ([]model.Analysis, error) {
	return p.analyseWith(ctx, contents, asOf, usualOptions, keep)
}

func (p *Pipeline) analyseWith(ctx context.Context, contents Contents, asOf model.Moment, options advise.Options, keep func(model.Analysis) model.Analysis) ([]model.Analysis, error) {
	a, work, err := p.inMemory(ctx, contents, asOf, p.report())
	if err != nil {
		return nil, err
	}
	// A large class need not hold all its draws, only for keep to drop them.
	kept := keep(model.Analysis{Basis: &model.Basis{Modes: [][]model.ModeDraw{nil}}})
	options.WithoutDraws = kept.Basis == nil || kept.Basis.Modes == nil
	slices.SortStableFunc(work.Batches, func(a, b store.Batch) int { return cmp.Compare(len(b.Assets), len(a.Assets)) })
	results := make([][]model.Analysis, len(work.Batches))
	err = inParallel(ctx, len(results), func(ctx context.Context, i int) error {
		analyses, err := a.of(ctx, work.Batches[i], work.Plants[work.Batches[i].Plant], options)
		for _, each := range analyses {
			results[i] = append(results[i], keep(each))
		}
		return err
	})
	all := slices.Concat(results...)
	slices.SortFunc(all, func(x, y model.Analysis) int {
		a, b := &x.Recommendation, &y.Recommendation
		return cmp.Or(cmp.Compare(a.Plant, b.Plant), cmp.Compare(a.Asset, b.Asset), cmp.Compare(a.Component, b.Component))
	})
	return all, err
}
