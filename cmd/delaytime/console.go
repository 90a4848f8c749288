package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/delaytime/delaytime/ingest"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
)

// console reports a pipeline's work on standard error.
type console struct {
	mu       sync.Mutex
	out      io.Writer
	terminal bool
	task     string
	bar      *progressbar.ProgressBar
	files    []pipeline.FileReport
}

func newConsole() *console {
	return &console{out: os.Stderr, terminal: term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb"}
}

// say prints one line, which may quote an export.
func (c *console) say(format string, args ...any) {
	if c.bar != nil {
		_ = c.bar.Clear() // nothing can be done about standard error
	}
	fmt.Fprintln(c.out, tabular.Printable(fmt.Sprintf(format, args...)))
}

func (c *console) Note(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.say("%s", message)
}

func (c *console) Rejected(file string, row *model.Row) {
	c.Note(fmt.Sprintf("%s:%d: %s", file, row.Line, row.Reason))
}

func (c *console) File(f pipeline.FileReport) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.endTask()
	c.files = append(c.files, f)
	switch f.Status {
	case pipeline.Unchanged: // a year's inbox would fill the screen: finish counts them
		return
	case pipeline.Waiting:
		c.say("%s: still being written, so left for the next run", f.File)
		return
	case pipeline.Refused:
		c.say("%v", f.Refusal)
		c.say("%s: refused, nothing loaded", f.File)
		return
	}
	c.sayUncovered(f.File, f.Summary.Uncovered)
	c.say("%s: %s", f.File, describeLoad(f))
	c.sayIgnored(f.Summary.WhyIgnored)
	for _, warning := range f.Warnings {
		c.say("  warning: %s", warning)
	}
}

func describeLoad(f pipeline.FileReport) string {
	text := say.Plural(f.Read, "row") + " read"
	if f.Status == pipeline.Reread {
		text += " again"
	}
	if f.Summary.Profile != "" {
		text += " as " + f.Summary.Profile
	}
	var parts []string
	for _, part := range []struct {
		n      int
		what   string
		always bool
	}{
		{f.New, "new", true}, {f.Changed, "changed", true}, {f.Unchanged - f.Repeated, "unchanged", false}, {f.Repeated, "repeated", false},
		{f.Outdated, "overruled by a newer file", false}, {f.Registered, "registered", false},
		{f.Ignored, "ignored", true}, {f.Rejected, "rejected", true},
	} {
		if part.n > 0 || part.always {
			parts = append(parts, say.Count(part.n)+" "+part.what)
		}
	}
	text += ": " + strings.Join(parts, ", ")
	if f.Withdrawn > 0 {
		text += "; " + say.Plural(f.Withdrawn, "record") + " withdrawn"
	}
	return text
}

func (c *console) sayUncovered(file string, codes []ingest.Tally) {
	const shown = 10
	rest := 0
	for i, code := range codes {
		if i < shown {
			c.say("%s:%d: %s (%s)", file, code.Line, code.Reason, say.Plural(code.Rows, "row"))
		} else {
			rest += code.Rows
		}
	}
	if rest > 0 {
		c.say("%s: no rule covers %s (%s): delaytime init lists them", file, say.Plural(len(codes)-shown, "further code"), say.Plural(rest, "row"))
	}
}

func (c *console) sayIgnored(reasons []ingest.Tally) {
	const shown = 6
	rest := 0
	for i, why := range reasons {
		if i < shown {
			c.say("  ignored: %s (%s)", why.Reason, say.Plural(why.Rows, "row"))
		} else {
			rest += why.Rows
		}
	}
	if rest > 0 {
		c.say("  ignored for other reasons (%s)", say.Plural(rest, "row"))
	}
}

func (c *console) Progress(task string, more, total int) {
	if !c.terminal {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if task != c.task {
		c.endTask()
		if total == 0 {
			total = -1
		}
		c.task, c.bar = task, progressbar.NewOptions(total, progressbar.OptionSetWriter(c.out),
			progressbar.OptionSetDescription(tabular.Printable(task)), progressbar.OptionShowCount(), progressbar.OptionSetWidth(30),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionClearOnFinish())
	}
	_ = c.bar.Add(more)
}

func (c *console) endTask() {
	if c.bar != nil {
		_ = c.bar.Clear()
	}
	c.task, c.bar = "", nil
}

// finish clears the way for the results.
func (c *console) finish() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.endTask()
	unchanged := 0
	for _, f := range c.files {
		if f.Status == pipeline.Unchanged {
			unchanged++
		}
	}
	if unchanged > 0 {
		c.say("%s already loaded: no new records there.", say.Plural(unchanged, "file"))
	}
}

// verdictOnAdvice is the verdict, with a last word if the advice just printed
// lacks records: by then the rejections have scrolled out of sight.
func (c *console) verdictOnAdvice(rows []model.Recommendation) error {
	err := c.verdict()
	if err != nil && len(rows) > 0 {
		c.Note("This advice leaves out the rows or files rejected above. Mend them before acting on it: a missing failure makes inspection look less needed.")
	}
	return err
}

// verdict is the error of a command that has otherwise done its work.
func (c *console) verdict() error {
	for _, f := range c.files {
		if !f.Clean() {
			return errRejected
		}
	}
	return nil
}
