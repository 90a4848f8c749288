package ingest

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/delaytime/delaytime/model"
)

func TestInputs(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "plant [1]")
	for age, name := range []string{"inbox/a.csv", "inbox/b.csv", "inbox/assets.csv", "inbox/~$b.csv", "inbox/.c.csv", "inbox/d.csv.part", "other.csv"} {
		if err := os.Chtimes(writeFile(t, dir, name, plainCSV), time.Time{}, today.Add(-time.Duration(age)*time.Hour)); err != nil {
			t.Fatal(err)
		}
	}
	cfg := loadSettings(t, dir, `sources: [{path: "inbox/*", plant: pattern}, {path: inbox/assets.csv, plant: named}, {path: "none/*"}]`)
	listed := func(args ...string) (got []string) {
		for _, in := range Inputs(cfg, args) {
			got = append(got, filepath.Base(in.Name)+" "+in.Source.Plant)
		}
		return got
	}
	if diff := cmp.Diff([]string{"assets.csv named", "b.csv pattern", "a.csv pattern"}, listed()); diff != "" {
		t.Errorf("the sources' files, oldest first:\n%s", diff)
	}
	t.Chdir(dir)
	if diff := cmp.Diff([]string{"other.csv ", "b.csv pattern", "a.csv pattern", "assets.csv named", "gone.csv "}, listed("other.csv", "inbox/b.csv", "inbox", "gone.csv")); diff != "" {
		t.Errorf("files that are named:\n%s", diff)
	}
}

func TestFingerprintFollowsTheReadingAlone(t *testing.T) {
	of := func(settings string) string {
		return Inputs(loadSettings(t, t.TempDir(), settings), nil)[0].Fingerprint()
	}
	base := of("sources: [{path: a.csv}]")
	if of("{sources: [{path: b.csv}], defaults: {detection: 0.5}}") != base {
		t.Error("it changes with settings that do not bear on reading")
	}
	for _, settings := range []string{"sources: [{path: a.csv, rules: [{type: pm}]}]", "{timezone: Asia/Tokyo, sources: [{path: a.csv}]}"} {
		if of(settings) == base {
			t.Errorf("it does not change with %s", settings)
		}
	}
}

func TestRead(t *testing.T) {
	dir := t.TempDir()
	in := Input{Path: writeFile(t, dir, "a.csv", plainCSV), Name: "a.csv"}
	discard := func(model.Row) error { return nil }
	refusal := func(in Input, emit func(model.Row) error) result {
		_, err := Read(t.Context(), in, emit)
		return result{err: err}
	}
	refusal(Input{Path: filepath.Join(dir, "gone.csv"), Name: "gone.csv"}, discard).wantRefusal(t, "gone.csv: it cannot be read")
	refusal(Input{Path: dir, Name: "inbox"}, discard).wantRefusal(t, "not a plain file")

	full := errors.New("disk full")
	if err := refusal(in, func(model.Row) error { return full }).err; !errors.Is(err, full) {
		t.Errorf("got %v, want emit's error", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, in, discard); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
	refusal(in, func(model.Row) error { return os.WriteFile(in.Path, []byte(plainCSV+plainCSV), 0o644) }).wantRefusal(t, "a.csv: ", "changed while")
}

func TestFileNamesMatchInAnyLetterCase(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"in/WO-1.CSV", "in/wo-2.csv", "in/ASSETS.Csv", "in/North.txt", "in/north-2.txt", "in/WO-3.CSV.PART"} {
		writeFile(t, dir, name, plainCSV)
	}
	cfg := loadSettings(t, dir, `sources: [{path: "in/wo-*.csv", plant: orders}, {path: "in/a*", plant: rest}, {path: in/assets.csv, plant: named},
  {path: "in/n*.txt", plant: small}, {path: "in/N*.txt", plant: capital}]`)
	got := map[string]string{}
	for _, in := range Inputs(cfg, nil) {
		got[filepath.Base(in.Path)] = in.Source.Plant
	}
	want := map[string]string{"WO-1.CSV": "orders", "wo-2.csv": "orders", "ASSETS.Csv": "named", "North.txt": "capital", "north-2.txt": "small"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("each file's source (-want +got):\n%s", diff)
	}
}
