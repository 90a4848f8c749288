package postgres

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"
)

// A backup is gzipped text. Its first line is a [Manifest] in JSON. Then come the
// rows of each table that it lists, in COPY's text format, which every version
// of Postgres reads; each table ends with the line \. as in a dump.
const (
	backupFormat = "delaytime backup 1"
	endOfTable   = "\\.\n"
)

// Manifest says what a backup holds.
type Manifest struct {
	Format string `json:"format"`
	// Release is the version of the program that made it.
	Release string    `json:"release"`
	MadeAt  time.Time `json:"made_at"`
	// Schema is the number of the last migration that the tables have had.
	Schema    int        `json:"schema"`
	Tables    []Table    `json:"tables"`
	Sequences []sequence `json:"sequences"`
}

// Table is one table of schema delaytime_data.
type Table struct {
	Name    string   `json:"name"`
	Columns []string `json:"columns"`
}

type sequence struct {
	Name string `json:"name"`
	Last int64  `json:"last"`
}

// Archive is a backup that is being read.
type Archive struct {
	Manifest
	text *bufio.Reader
}

// OpenArchive reads the start of a backup.
func OpenArchive(r io.Reader) (*Archive, error) {
	notOurs := errors.New("it is not a file that 'delaytime backup' wrote: a file from pg_dump needs pg_restore")
	unzipped, err := gzip.NewReader(r)
	if errors.Is(err, gzip.ErrHeader) || errors.Is(err, io.EOF) {
		return nil, notOurs
	} else if err != nil {
		return nil, damaged(err)
	}
	const longestManifest = 1 << 20
	a := &Archive{text: bufio.NewReaderSize(unzipped, longestManifest)}
	line, err := a.text.ReadSlice('\n')
	if err != nil && !errors.Is(err, bufio.ErrBufferFull) && !errors.Is(err, io.EOF) {
		return nil, damaged(err)
	}
	if json.Unmarshal(line, &a.Manifest) != nil || a.Schema < 1 {
		return nil, notOurs
	}
	if a.Format != backupFormat || a.Schema > LatestVersion() {
		return nil, laterRelease("it", a.Schema)
	}
	return a, nil
}

func damaged(err error) error {
	return fmt.Errorf("the backup is cut short or damaged (%w): use another copy", err)
}

// end reads on to gzip's checksum, which covers everything before it.
func (a *Archive) end() error {
	switch _, err := a.text.ReadByte(); {
	case err == nil:
		return damaged(errors.New("there is more after the last table"))
	case !errors.Is(err, io.EOF):
		return damaged(err)
	}
	return nil
}

// damage reads the rest, to tell whether the file is to blame for a failure.
func (a *Archive) damage() error {
	if _, err := io.Copy(io.Discard, a.text); err != nil {
		return damaged(err)
	}
	return nil
}

// tableRows reads the rows of an archive's next table.
type tableRows struct {
	text    *bufio.Reader
	left    []byte
	midLine bool
	err     error
}

func (t *tableRows) Read(p []byte) (n int, _ error) {
	for n < len(p) && t.err == nil {
		if len(t.left) == 0 {
			t.next()
		}
		copied := copy(p[n:], t.left)
		n += copied
		t.left = t.left[copied:]
	}
	return n, t.err
}

func (t *tableRows) next() {
	switch line, err := t.text.ReadSlice('\n'); {
	case err != nil && !errors.Is(err, bufio.ErrBufferFull):
		t.err = damaged(errors.New(err.Error())) // never io.EOF, which would end the table
	case !t.midLine && bytes.Equal(line, []byte(endOfTable)):
		t.err = io.EOF
	default:
		t.left, t.midLine = line, err != nil
	}
}
