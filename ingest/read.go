package ingest

import (
	"context"
	"io"
	"os"
	"time"

	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// Read passes every row of a file to emit, in the file's order. An id may come
// more than once, and then the later row stands. So may an asset of a register: each
// of its rows holds all that the file has said of it so far. A file that several
// sources name is read by each in turn.
//
// A [*FileError] refuses the whole file. It nearly always comes before the first
// row, but whatever was emitted must be discarded. Any other error is that of
// emit or of ctx.
func Read(ctx context.Context, in Input, emit func(model.Row) error) (summary Summary, err error) {
	err = withFile(in, func(file io.ReaderAt, size int64) error {
		summary, err = read(ctx, file, size, in, time.Now(), emit)
		return err
	})
	return summary, err
}

// withFile lends out an open file, and puts its name on a refusal.
func withFile(in Input, use func(file io.ReaderAt, size int64) error) (err error) {
	defer func() { err = named(err, in) }()
	before, err := os.Stat(in.Path)
	if err != nil {
		return err
	}
	if !before.Mode().IsRegular() {
		return sheet.Refuse(0, "it is not a plain file, and an export is read twice: save it to a file first")
	}
	file, err := os.Open(in.Path)
	if err != nil {
		return err
	}
	defer file.Close()
	if err := use(file, before.Size()); err != nil {
		return err
	}
	after, err := file.Stat()
	if err == nil && (after.Size() != before.Size() || !after.ModTime().Equal(before.ModTime())) {
		return sheet.Truncated(0, "it changed while it was being read")
	}
	return err
}

func read(ctx context.Context, file io.ReaderAt, size int64, in Input, now time.Time, emit func(model.Row) error) (Summary, error) {
	if in.further != nil {
		return readShared(ctx, file, size, in, now, emit)
	}
	return readSource(ctx, file, size, in, now, nil, emit)
}

// readSource reads a file under one source.
func readSource(ctx context.Context, file io.ReaderAt, size int64, in Input, now time.Time, shared *sharing, emit func(model.Row) error) (Summary, error) {
	w, err := newScanner(file, size, &in)
	if err != nil {
		return Summary{}, err
	}
	if err := w.inferFormats(ctx, now); err != nil {
		return Summary{}, err
	}
	if err := w.resolveFormats(); err != nil {
		return Summary{}, err
	}
	c := newConverter(w, in, now)
	c.shared = shared
	if shared != nil {
		c.register = shared.register
	}
	err = w.scan(ctx, func(l *layout, r *sheet.Row) error {
		row := c.convert(l, r)
		if in.watch != nil {
			in.watch(c)
		}
		return emit(row)
	})
	if err != nil {
		return Summary{}, err
	}
	return c.summarise(w), nil
}
