package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/ingest"
)

func init() { commands = append(commands, initCommand) }

func initCommand(a *app) *cobra.Command {
	var write bool
	cmd := &cobra.Command{
		Use:   "init FILE...",
		Short: "Draft the settings file for an export",
		Long: `Look at the exports and print a commented settings file for them: the columns
that were recognised, each type and status code with its count, and what you
must still decide. With --format json or csv, print just the codes.`,
		Example: "  delaytime init --write export.xlsx assets.csv\n  delaytime init export.csv",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			path := cmp.Or(a.configPath, settingsFile)
			if _, err := os.Lstat(path); write && err == nil {
				return usageError{fmt.Errorf("%s already exists: leave out --write to print the draft, or name another file with --config", path)}
			}
			dir, err := filepath.Abs(filepath.Dir(path))
			if err != nil {
				return err
			}
			notes := newConsole()
			exports, codes, err := examineAll(cmd, args, notes)
			if exports == nil || err != nil && !errors.Is(err, errRejected) {
				return err
			}
			settings, decisions := ingest.Draft(dir, exports)
			var failed error
			switch {
			case write:
				if failed := createFile(path, settings); failed != nil {
					return failed
				}
				notes.Note("Wrote " + path + ".")
			case a.format == formatTable:
				_, failed = io.WriteString(cmd.OutOrStdout(), settings)
			}
			if a.format != formatTable {
				failed = printRows(cmd.OutOrStdout(), a.format, codes)
			}
			notes.Note("Still to decide:")
			for _, decision := range decisions {
				notes.Note("  - " + decision)
			}
			return cmp.Or(failed, err)
		},
	}
	cmd.Flags().BoolVar(&write, "write", false, "save the draft as the settings file, which must not exist yet")
	return cmd
}

// codeRow is what init prints as JSON or CSV.
type codeRow struct {
	File   string `json:"file"`
	Column string `json:"column"`
	Value  string `json:"value"`
	Label  string `json:"label"`
	Rows   int    `json:"rows"`
	ReadAs string `json:"read_as"`
}

// examineAll goes on past a file that is refused, and then returns errRejected.
func examineAll(cmd *cobra.Command, args []string, notes *console) (exports []*ingest.Examination, codes []codeRow, verdict error) {
	inputs := ingest.Inputs(config.Default(), args)
	if len(inputs) == 0 {
		return nil, nil, usageError{fmt.Errorf("no file matches %s", args[0])}
	}
	for _, in := range inputs {
		if _, err := os.Stat(in.Path); errors.Is(err, fs.ErrNotExist) {
			return nil, nil, usageError{fmt.Errorf("there is no file %s", in.Name)}
		}
		e, err := ingest.Examine(cmd.Context(), in)
		if refusal, refused := errors.AsType[*ingest.FileError](err); refused {
			notes.Note(refusal.Error())
			verdict = errRejected
			continue
		} else if err != nil {
			return nil, nil, err
		}
		exports = append(exports, e)
		for _, c := range e.Codes() {
			codes = append(codes, codeRow{File: in.Name, Column: c.Column, Value: c.Value, Label: c.Label, Rows: c.Rows, ReadAs: c.ReadAs})
		}
	}
	return exports, codes, verdict
}

// createFile never overwrites.
func createFile(path, text string) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return err
	}
	_, err = f.WriteString(text)
	return errors.Join(err, f.Close())
}
