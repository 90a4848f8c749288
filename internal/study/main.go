// Study measures the advice and the ranges on simulated assets whose true
// parameters are known, and prints the tables of docs/advice.md.
//
//	go run ./internal/study [-seeds N] [decisions] [coverage] [choi]
package main

import (
	"flag"
	"fmt"
	"io"
	"os"
)

var studies = map[string]func(w io.Writer, seeds int) error{
	"decisions": printDecisions,
	"coverage":  printCoverage,
	"choi":      printChoi,
}

func main() {
	seeds := flag.Int("seeds", 4, "fleets of 400 assets for each row")
	flag.Parse()
	names := flag.Args()
	if len(names) == 0 {
		names = []string{"decisions", "coverage", "choi"}
	}
	for _, name := range names {
		study, ok := studies[name]
		if !ok {
			fmt.Fprintf(os.Stderr, "no study %q: name decisions, coverage or choi\n", name)
			os.Exit(2)
		}
		if err := study(os.Stdout, *seeds); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
		fmt.Println()
	}
}
