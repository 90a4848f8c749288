package pipeline

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/ingest"
	"github.com/delaytime/delaytime/store"
)

// Ingest loads the files that args name, or else those of the sources.
func (p *Pipeline) Ingest(ctx context.Context, args []string) error {
	w, err := p.lock(ctx)
	if err != nil {
		return err
	}
	defer w.Unlock()
	_, err = p.load(ctx, w, args, attendedPatience)
	return err
}

func (p *Pipeline) lock(ctx context.Context) (*store.Writer, error) {
	return p.Store.Lock(ctx, func() { p.report().Note("Waiting for another load or run to finish.") })
}

// loader is one load of any number of files.
type loader struct {
	*Pipeline
	w *store.Writer
	// known is every file that the database has seen, oldest first.
	known     []store.File
	unchanged []int64
	// reset has a file of each source whose settings have changed since its last load.
	reset map[string]store.File
}

// load brings the records up to date with the files and with the settings, and
// returns the files that it found.
func (p *Pipeline) load(ctx context.Context, w *store.Writer, args []string, patience time.Duration) ([]store.Input, error) {
	exports := p.find(args)
	restless, err := p.settle(ctx, exports, patience)
	if err != nil {
		return nil, err
	}
	for _, e := range restless {
		p.report().File(FileReport{File: e.Name, Status: Waiting, Warnings: []string{}})
	}
	exports = slices.DeleteFunc(exports, func(e *export) bool { return slices.Contains(restless, e) })
	for _, e := range exports {
		e.hash()
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	oldestFirst(exports)

	l := &loader{Pipeline: p, w: w, reset: map[string]store.File{}}
	if err := dropRefusalsOfGoneFiles(ctx, w); err != nil {
		return nil, err
	}
	if l.known, err = w.KnownFiles(ctx); err != nil {
		return nil, err
	}
	// What is on record is read under today's settings before anything is added.
	done := map[*export]bool{}
	if err := l.reread(ctx, exports, done); err != nil {
		return nil, err
	}
	for _, e := range exports {
		if !done[e] {
			if err := l.loadOne(ctx, e); err != nil {
				return nil, err
			}
		}
	}
	// Withdrawing a record gives the other files that list it their say again.
	if l.known, err = w.KnownFiles(ctx); err != nil {
		return nil, err
	}
	if err := l.reread(ctx, exports, done); err != nil {
		return nil, err
	}

	var inputs []store.Input
	for _, e := range exports {
		f, _ := l.identify(e)
		inputs = append(inputs, store.Input{File: strings.ToValidUTF8(e.Name, "\uFFFD"), SHA256: e.sha256, Refused: f.Refused})
	}
	return inputs, l.noteLeftovers(ctx)
}

// dropRefusalsOfGoneFiles takes it that removing a bad file has dealt with it.
func dropRefusalsOfGoneFiles(ctx context.Context, w *store.Writer) error {
	known, err := w.KnownFiles(ctx)
	for _, f := range known {
		if err == nil && f.Refused {
			if _, missing := os.Stat(f.Path); errors.Is(missing, os.ErrNotExist) {
				err = w.DropRefusal(ctx, f.ID)
			}
		}
	}
	return err
}

// noteLeftovers tells of what this load could not put right.
func (l *loader) noteLeftovers(ctx context.Context) error {
	for _, source := range slices.Sorted(maps.Keys(l.reset)) {
		n, err := l.w.ReadOtherwise(ctx, l.reset[source])
		if err != nil {
			return err
		}
		if n > 0 {
			l.report().Note(fmt.Sprintf("Records of %s that stay as earlier settings read them, since their files are gone or refused: %d. Export those orders again.", source, n))
		}
	}
	standing, err := l.w.StandingRejections(ctx, l.unchanged)
	if standing > 0 {
		l.report().Note(fmt.Sprintf("Rows rejected from these files earlier, and not mended since: %d. See delaytime.rejected_rows.", standing))
	}
	return err
}

// reread reads again, oldest first, each loaded file that is still there and is
// stale or was read under other settings, whether or not it is among exports.
func (l *loader) reread(ctx context.Context, exports []*export, done map[*export]bool) error {
	byPath := map[string]*export{}
	for _, e := range exports {
		byPath[e.Path] = e
	}
	latest := map[string]int64{}
	for _, f := range l.known {
		if f.Loaded {
			latest[f.Path] = f.ID
		}
	}
	for _, f := range slices.Clone(l.known) {
		if latest[f.Path] != f.ID {
			continue
		}
		e := byPath[f.Path]
		if e == nil {
			e = l.recall(f)
			if e == nil {
				continue
			}
		}
		if e.sha256 == f.SHA256 && due(f, e) && (!f.Refused || !done[e]) {
			done[e] = true
			if err := l.read(ctx, e, f); err != nil {
				return err
			}
		}
	}
	return nil
}

func due(f store.File, e *export) bool { return f.Stale || f.Reading != e.Fingerprint() }

// recall returns a file that was loaded earlier and is not among today's, if it
// is due to be read again and still falls under the same source.
func (l *loader) recall(f store.File) *export {
	info := stat(f.Path)
	if info == nil || info.Size() != f.Bytes {
		return nil
	}
	e := &export{Input: ingest.Inputs(l.Config, []string{f.Path})[0], info: info}
	// A refusal has been reported once, and waits for the settings to be put back.
	if l.Config.Resolve(e.Source.Path) != f.Source || !due(f, e) || f.Refused && f.Reading != e.Fingerprint() {
		return nil
	}
	e.Name = f.Name
	e.hash()
	return e
}

func (l *loader) loadOne(ctx context.Context, e *export) error {
	f, seen := l.identify(e)
	if seen && !due(f, e) {
		l.unchanged = append(l.unchanged, f.ID)
		l.report().File(FileReport{File: e.Name, Status: Unchanged, Warnings: []string{}})
		return nil
	}
	return l.read(ctx, e, f)
}

// identify returns the known file that an export is, or else a new one.
func (l *loader) identify(e *export) (file store.File, seen bool) {
	file = store.File{SHA256: e.sha256, ExportedAt: e.written}
	if e.info != nil {
		file.Bytes = e.info.Size()
	}
	reading, overwritten := e.Fingerprint(), map[string]bool{}
	var twin *store.File
	for i, f := range slices.Backward(l.known) {
		gone := overwritten[f.Path]
		overwritten[f.Path] = gone || f.Loaded
		switch {
		case f.SHA256 != e.sha256 || f.SHA256 == "" && f.Loaded:
		case f.Path == e.Path:
			// Going back to an earlier content is a correction like any other.
			if !gone {
				return f, true
			}
		// A copy of an old export is no newer than that export. But the same
		// bytes may stand in two places for two plants.
		case f.Loaded && twin == nil && (f.Reading == reading || gone || stat(f.Path) == nil):
			twin = &l.known[i]
		}
		// What arrives later wins, unless it was plainly written earlier.
		if f.ExportedAt.After(file.ExportedAt) && (f.Path == e.Path || f.ExportedAt.Sub(e.written) < together) {
			file.ExportedAt = f.ExportedAt
		}
	}
	if twin != nil {
		return *twin, true
	}
	return file, false
}

// read loads an export as the file f, or notes why it cannot be.
func (l *loader) read(ctx context.Context, e *export, f store.File) error {
	report := FileReport{File: e.Name, Status: Loaded}
	if f.Loaded {
		report.Status = Reread
	}
	before := f.Reading
	f.Path = e.Path
	f.Name = e.Name
	f.Source = l.Config.Resolve(e.Source.Path)
	f.Reading = e.Fingerprint()
	loaded, err := l.w.Load(ctx, f, l.rows(ctx, e, &report))
	if err := report.conclude(loaded, err); err != nil {
		return err
	}
	switch report.Status {
	case Waiting:
		l.report().File(report)
		return nil
	case Refused:
		reason := report.Refusal.Reason
		if report.Refusal.Line > 0 {
			reason = fmt.Sprintf("line %d: %s", report.Refusal.Line, reason)
		}
		if loaded.ID, err = l.w.Refuse(ctx, f, reason); err != nil {
			return err
		}
		f.Reading = before
		f.Refused = true
		f.Stale = true
	default:
		if last, ok := l.lastOf(f.Source); ok && last.Reading != f.Reading {
			l.reset[f.Source] = f
		}
		f.Loaded = true
		f.Refused = false
		f.Stale = false
	}
	l.report().File(report)

	f.ID = loaded.ID
	l.known = slices.DeleteFunc(l.known, func(other store.File) bool { return other.ID == f.ID })
	at, _ := slices.BinarySearchFunc(l.known, f, store.File.Compare)
	l.known = slices.Insert(l.known, at, f)
	return nil
}

// lastOf returns the newest file that has been loaded from a source.
func (l *loader) lastOf(source string) (store.File, bool) {
	for _, f := range slices.Backward(l.known) {
		if f.Loaded && f.Source == source && source != "" {
			return f, true
		}
	}
	return store.File{}, false
}
