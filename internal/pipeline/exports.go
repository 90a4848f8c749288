package pipeline

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/delaytime/delaytime/ingest"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// together is the gap under which two files were copied, not exported, one
// after the other, so that their times say nothing of which is the newer.
const together = time.Second

// errChanging is the error of a file that changed while it was being read.
var errChanging = errors.New("the file is still being written")

// export is an input as it was at one moment.
type export struct {
	ingest.Input
	// info is nil and sha256 is empty unless it is a regular file that can be read.
	info   os.FileInfo
	sha256 string
	// written says which of two exports is the newer.
	written time.Time
}

// find lists the files that args name, in that order, or else those of the
// sources. The files of one folder or pattern are in order of name.
func (p *Pipeline) find(args []string) (exports []*export) {
	seen := map[string]bool{}
	add := func(inputs []ingest.Input) {
		slices.SortFunc(inputs, func(a, b ingest.Input) int { return compareNames(a.Path, b.Path) })
		for _, in := range inputs {
			if !seen[in.Path] {
				seen[in.Path] = true
				exports = append(exports, &export{Input: in, info: stat(in.Path)})
			}
		}
	}
	for _, arg := range args {
		inputs := ingest.Inputs(p.Config, []string{arg})
		add(inputs)
		if len(inputs) == 0 {
			p.report().Note(fmt.Sprintf("No file matches %s.", arg))
		}
	}
	if len(args) > 0 {
		return exports
	}
	add(ingest.Inputs(p.Config, nil))
	if len(exports) == 0 {
		for _, source := range p.Config.Sources {
			p.report().Note(fmt.Sprintf("No file matches %s.", p.Config.Resolve(source.Path)))
		}
	}
	return exports
}

// compareNames orders names as people do: week9 before week10.
func compareNames(a, b string) int {
	digits := func(s string) (n int) {
		for n < len(s) && '0' <= s[n] && s[n] <= '9' {
			n++
		}
		return n
	}
	for a != "" && b != "" {
		m, n := digits(a), digits(b)
		if m == 0 || n == 0 {
			m, n = 1, 1
		}
		if order := cmp.Or(cmp.Compare(m, n), cmp.Compare(a[:m], b[:n])); order != 0 {
			return order
		}
		a = a[m:]
		b = b[n:]
	}
	return cmp.Compare(a, b)
}

func stat(path string) os.FileInfo {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		return info
	}
	return nil
}

// changed reports whether the file is no longer as it was.
func (e *export) changed() bool {
	now := stat(e.Path)
	if now == nil || e.info == nil {
		return (now == nil) != (e.info == nil)
	}
	return !os.SameFile(now, e.info) || now.Size() != e.info.Size() || !now.ModTime().Equal(e.info.ModTime())
}

// hash leaves a file that it cannot read for ingest to refuse.
func (e *export) hash() {
	if e.info == nil {
		return
	}
	f, err := os.Open(e.Path)
	if err != nil {
		return
	}
	defer f.Close()
	sum := sha256.New()
	if _, err := io.Copy(sum, f); err == nil {
		e.sha256 = hex.EncodeToString(sum.Sum(nil))
	}
}

// oldestFirst sorts exports by when they were written. Those written together
// keep the order they came in.
func oldestFirst(exports []*export) {
	now := time.Now()
	for _, e := range exports {
		// A date in the future would overrule every export until then.
		e.written = now
		if e.info != nil && e.info.ModTime().Before(now) {
			e.written = e.info.ModTime()
		}
		e.written = e.written.Truncate(time.Microsecond) // as the database has it
	}
	newestFirst := slices.SortedFunc(slices.Values(exports), func(a, b *export) int { return b.written.Compare(a.written) })
	var later, group time.Time
	for i, e := range newestFirst {
		if i == 0 || later.Sub(e.written) >= together {
			group = e.written
		}
		later, e.written = e.written, group
	}
	slices.SortStableFunc(exports, func(a, b *export) int { return a.written.Compare(b.written) })
}

// rows reads an export, and leaves the reasons for its counts in report.
func (p *Pipeline) rows(ctx context.Context, e *export, report *FileReport) store.Rows {
	return func(emit func(*model.Row) error) (remarks store.Remarks, err error) {
		const step, reasonsKept = 1000, 10
		reporter := p.report()
		task := "Reading " + e.Name
		read := 0
		var row model.Row
		rejected := rejections{reporter: reporter, file: e.Name}
		report.Summary, err = ingest.Read(ctx, e.Input, func(next model.Row) error {
			row = next
			if row.Outcome == model.Rejected && row.Code == "" {
				rejected.add(&row)
			}
			read++
			if read%step == 0 {
				reporter.Progress(task, step, 0)
			}
			return emit(&row)
		})
		rejected.countTheRest()
		if ctx.Err() == nil && e.changed() {
			return remarks, errChanging
		}
		remarks.Warnings = report.Summary.Warnings
		for _, why := range report.Summary.WhyIgnored[:min(reasonsKept, len(report.Summary.WhyIgnored))] {
			remarks.WhyIgnored = append(remarks.WhyIgnored, store.Cause{Reason: why.Reason, Rows: why.Rows})
		}
		return remarks, err
	}
}

// conclude fills in the report of a file from what came of reading it. It
// returns err unless that is the file's own fault.
func (r *FileReport) conclude(loaded store.Loaded, err error) error {
	r.Warnings = []string{}
	switch {
	case err == nil:
		r.Counts = loaded.Counts
		r.Warnings = append(r.Warnings, loaded.Warnings...)
	case errors.Is(err, errChanging):
		r.Status = Waiting
	case errors.As(err, &r.Refusal):
		r.Status = Refused
	default:
		return fmt.Errorf("loading %s: %w", r.File, err)
	}
	return nil
}
