// Package pipeline is the main job: load the exports, analyse every asset, and
// publish the results.
//
// [Pipeline.Run] does it all in one process. [Pipeline.Conduct] and
// [Pipeline.Work] are the same steps for a run that is shared between
// processes, and [Pipeline.Fit] is the same analysis without a database.
// [Results] keeps a run's plan and proof up to date as planners decide.
package pipeline

import (
	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/ingest"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// Pipeline holds what the steps need. Read and Fit need only Config.
type Pipeline struct {
	Config *config.Config
	Store  *store.Store
	// Version is that of the program, which each run records.
	Version string
	// Published and Failed, if set, are called in the transaction that ends a run.
	Published, Failed store.Hook
	// Reporter, if set, is told how the work is going.
	Reporter Reporter
}

// Reporter is told how the work is going, from any goroutine.
type Reporter interface {
	// Rejected is told of each rejected row, except those of an uncovered code.
	Rejected(file string, row *model.Row)
	// File is told of each file once it has been dealt with.
	File(FileReport)
	// Note is told of anything else that the user should know, in a sentence.
	Note(message string)
	// Progress is told that so many more units of a task are done. Total is 0
	// if it is not known.
	Progress(task string, more, total int)
}

// FileStatus says what was done with a file.
type FileStatus string

// What can be done with a file.
const (
	Loaded    FileStatus = "loaded"
	Reread    FileStatus = "reread"    // seen before, but under other settings
	Unchanged FileStatus = "unchanged" // seen before, under this name or another
	Waiting   FileStatus = "waiting"   // still being written
	Refused   FileStatus = "refused"
)

// FileReport says what came of one file.
type FileReport struct {
	File   string     `json:"file"`
	Status FileStatus `json:"status"`
	store.Counts
	Warnings []string `json:"warnings"`
	// Refusal is set for a file that is Refused.
	Refusal *ingest.FileError `json:"-"`
	// Summary has the reasons behind the counts.
	Summary ingest.Summary `json:"-"`
}

// Clean reports whether nothing in the file was rejected.
func (r FileReport) Clean() bool { return r.Status != Refused && r.Rejected == 0 }

func (p *Pipeline) report() Reporter {
	if p.Reporter == nil {
		return silent{}
	}
	return p.Reporter
}

type silent struct{}

func (silent) Rejected(string, *model.Row) {}
func (silent) File(FileReport)             {}
func (silent) Note(string)                 {}
func (silent) Progress(string, int, int)   {}
