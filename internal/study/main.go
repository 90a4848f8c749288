// Study measures the advice and the ranges on simulated assets whose true
// parameters are known. docs/accuracy.md quotes its main figures.
//
//	go run ./internal/study [-seeds N] [-assets N] [-rows REGEXP] [STUDY...]
//
// With no study named, it runs them all.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
)

type study struct {
	name  string
	print func(w io.Writer, seeds int) error
}

var studies = []study{
	{"decisions", printDecisions},
	{"coverage", printCoverage},
	{"choi", printChoi},
	{"habits", printHabits},
	{"follow", printFollow},
	{"plan", printPlan},
	{"tasks", printTasks},
	{"backtest", printBacktests},
	{"outcomes", printOutcomes},
	{"trials", printTrials},
	{"forecasts", printForecasts},
	{"components", func(w io.Writer, seeds int) error { return printParts(w, componentScenarios, seeds) }},
	{"hidden", func(w io.Writer, seeds int) error { return printParts(w, hiddenScenarios, seeds) }},
	{"lives", printLives},
}

// These narrow the studies of habits.
var (
	assets = flag.Int("assets", fleetSize, "habits, follow, components, hidden: the assets in a fleet; lives: four times its classes")
	rows   = regexp.MustCompile("")
)

func main() {
	flag.Func("rows", "habits, follow, backtest, components, hidden, lives, tasks: only the rows whose names match this", func(pattern string) (err error) {
		rows, err = regexp.Compile("(?i)" + pattern)
		return err
	})
	seeds := flag.Int("seeds", 4, "fleets of 400 assets for each row")
	flag.Parse()
	var known []string
	for _, s := range studies {
		known = append(known, s.name)
	}
	names := flag.Args()
	if len(names) == 0 {
		names = known
	}
	// A study takes minutes, so every name is checked before the first.
	for _, name := range names {
		if !slices.Contains(known, name) {
			fmt.Fprintf(os.Stderr, "no study %q: name any of %s\n", name, strings.Join(known, ", "))
			os.Exit(2)
		}
	}
	for _, name := range names {
		if err := studies[slices.Index(known, name)].print(os.Stdout, *seeds); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
		fmt.Println()
	}
}
