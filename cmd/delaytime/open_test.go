package main

import (
	"archive/zip"
	"bufio"
	"flag"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/delaytime/delaytime/internal/testbrowser"
	"github.com/delaytime/delaytime/internal/testkit"
)

var archived = flag.String("open.program", "", "the program from a release's archive; by default one is built in the same way")

// programIn puts the program, as an archive has it, in a folder.
func programIn(t *testing.T, dir string) string {
	program := filepath.Join(dir, "delaytime")
	if *archived != "" {
		content, err := os.ReadFile(*archived)
		testkit.Must(t, err)
		testkit.Must(t, os.WriteFile(program, content, 0o755))
		return program
	}
	build := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", program, ".")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return program
}

// openIn starts "open" in a folder, and returns the address that it prints.
func openIn(t *testing.T, program, dir string, args ...string) (home string, cmd *exec.Cmd) {
	cmd = exec.Command(program, append([]string{"open", "--no-browser"}, args...)...)
	cmd.Dir, cmd.Stderr = dir, t.Output()
	out, err := cmd.StdoutPipe()
	testkit.Must(t, err)
	testkit.Must(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Process.Kill() // it may have ended by itself
		_ = cmd.Wait()
	})
	home, err = bufio.NewReader(out).ReadString('\n')
	testkit.Must(t, err)
	return strings.TrimSpace(home), cmd
}

// practiceFile returns the path of the export that the manual follows.
func practiceFile(t *testing.T) string {
	path, err := filepath.Abs("../../examples/orders.csv")
	testkit.Must(t, err)
	return path
}

// jargon is what no page for a planner says.
var jargon = regexp.MustCompile(`(?i)likelihood|p-value|posterior|\* \* \*`)

func TestFromAnEmptyFolderToAListInTheBrowser(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	program := programIn(t, dir)
	home, process := openIn(t, program, dir)
	b := testbrowser.New(t, home)
	leave := func(button string) {
		t.Helper()
		b.Fits(b.Evaluate("document.title"))
		if word := jargon.FindString(b.Evaluate("document.body.innerText")); word != "" {
			t.Errorf("%s says %q", b.Evaluate("document.title"), word)
		}
		b.Click(button)
	}
	const next, save = "[name=next]", ".saving .plain"

	b.Load(chromedp.Navigate(home))
	b.Drop("[name=file]", practiceFile(t))
	b.Shows("#files", "orders.csv")
	leave(`main [href="columns"]`)
	b.Fill("The site, if no", "Works")
	leave(next)

	b.Shows("#tally", "No meaning yet: 2,889")
	b.Fill("What RT means", "Inspection")
	b.Fill("What OH means", "PM")
	b.Fill("What BD means", "Breakdown")
	b.Fill("What CM means", "Repair before failure")
	leave(save)
	b.Shows("#tally", "Breakdown: 38\nInspection: 2,676\nPM: 50\nRepair before failure: 125")
	leave(next)

	b.Shows("#failure_types-0", "(100%)")
	b.Fill("The name of bearing", "Bearing wear")
	leave(next)

	b.Fill("Currency", "£")
	b.Fill("A failure", "8,200")
	leave(next)

	b.Shows(".verdict", "The plan saves about £")
	b.Shows("#sensitivity", "£8,200\tAssumed")
	b.Shows("#sensitivity", "Booked on the work orders")
	b.Fill("Decide on", "on")
	leave(`[value=accept]`)
	b.Shows("#outcome", "Accepted")
	report := b.Download(chromedp.Click(chromedp.CSS(`[href^="report.html"]`)))
	for _, want := range []string{"PM review", "Accepted, for the CMMS", "P-F interval", "Bearing wear", "£8,200"} {
		if !strings.Contains(report, want) {
			t.Errorf("the report does not say %q", want)
		}
	}
	leave(`nav [href="proof"]`)
	leave(`nav [href="changes"]`)
	list := b.Download(chromedp.Click(chromedp.CSS(`[href^="changes.zip"]`)))
	archive, err := zip.NewReader(strings.NewReader(list), int64(len(list)))
	testkit.Must(t, err)
	first, err := archive.File[0].Open()
	testkit.Must(t, err)
	if lines, err := io.ReadAll(first); err != nil || len(archive.File) < 2 || !strings.Contains(string(lines), "X-00") {
		t.Errorf("the list has %d files, and the first is %q (%v)", len(archive.File), lines, err)
	}

	leave(`nav [href="plan"]`)
	leave(`nav [href="costs"]`)
	b.Shows("#sensitivity", "£8,200")
	// A limit on a task whose name is then dropped is pointed out.
	b.Fill("annual overhaul: Safety", "on")
	leave(save)
	leave(`nav [href="names"]`)
	b.Fill("The name of annual overhaul", "")
	leave(next)
	b.Shows("#strays", "annual overhaul")
	leave(next)
	b.Shows("#findings", `names the task "annual overhaul", which no record`)
	leave(`[href="finish"]`)
	b.Click("main button")
	testkit.Must(t, process.Wait())

	// The nightly job reads the same settings.
	nightly := exec.Command(program, "tasks")
	nightly.Dir = dir
	if out, err := nightly.CombinedOutput(); err != nil || !strings.Contains(string(out), "The plan saves about £") {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestOpenAnswersOnlyItsOwnUser(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	const handWritten = "# Agreed with operations.\nplan:\n  min_saving_per_year: 100\n"
	testkit.Must(t, os.WriteFile(filepath.Join(dir, "delaytime.yaml"), []byte(handWritten), 0o644))
	home, _ := openIn(t, "delaytime", dir, practiceFile(t))
	address, err := url.Parse(home)
	testkit.Must(t, err)
	origin := "http://" + address.Host
	for _, c := range []struct {
		why, method, address, header, value string
		status                              int
	}{
		{"with the key", http.MethodGet, home, "", "", http.StatusOK},
		{"without it", http.MethodGet, origin + "/files", "", "", http.StatusForbidden},
		{"with another", http.MethodGet, origin + "/AAAAAAAAAAAAAAAAAAAAAAAAAA/files", "", "", http.StatusForbidden},
		{"under another name", http.MethodGet, home, "Host", "plant.example", http.StatusForbidden},
		{"from another site", http.MethodPost, home + "quit", "Origin", "http://plant.example", http.StatusForbidden},
		{"without the form's key", http.MethodPost, home + "quit", "Origin", origin, http.StatusForbidden},
	} {
		request, err := http.NewRequestWithContext(t.Context(), c.method, c.address, nil)
		testkit.Must(t, err)
		if c.header == "Host" {
			request.Host = c.value
		} else if c.header != "" {
			request.Header.Set(c.header, c.value)
		}
		response, err := http.DefaultClient.Do(request)
		testkit.Must(t, err)
		response.Body.Close()
		if response.StatusCode != c.status {
			t.Errorf("%s: status %d, want %d", c.why, response.StatusCode, c.status)
		}
	}
	settings, err := os.ReadFile(filepath.Join(dir, "delaytime.yaml"))
	if testkit.Must(t, err); !strings.HasPrefix(string(settings), handWritten) || !strings.Contains(string(settings), "orders.csv") {
		t.Errorf("the settings are now:\n%s", settings)
	}
	if out, err := exec.Command("delaytime", "open", "--listen", ":0").CombinedOutput(); err == nil || !strings.Contains(string(out), "this computer alone") {
		t.Errorf("it listens beyond loopback: %v\n%s", err, out)
	}
}
