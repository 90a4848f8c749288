package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/tabular"
)

func init() { commands = append(commands, changesCommand) }

func changesCommand(a *app) *cobra.Command {
	var system, part, output string
	cmd := &cobra.Command{
		Use:   "changes",
		Short: "List the accepted changes for the CMMS",
		Long: `List the accepted changes that the records do not yet show, by PM number, with the
old and the new frequency in the CMMS's own units. What cannot be loaded safely is
left out, with the reason. --output writes three files: the list, the one that
undoes it, and those lines to change by hand. Keep the second, since a line leaves
the lists once the records show it.

No live Maximo or SAP system has loaded these lists: try one on a test system first.`,
		Example: "  delaytime changes\n  delaytime changes --for maximo --output changes.csv\n  delaytime changes --for sap --output changes.xlsx",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if !slices.Contains(plan.Systems(), plan.System(system)) {
				return usageError{fmt.Errorf("--for %q is not known: use native, maximo or sap", system)}
			}
			if !slices.Contains(plan.Parts(), plan.Part(part)) || output != "" && cmd.Flags().Changed("part") {
				return usageError{fmt.Errorf("--part %q cannot be printed: use load, undo or by_hand, without --output", part)}
			}
			if kind := strings.ToLower(filepath.Ext(output)); output != "" && kind != ".csv" && kind != ".xlsx" {
				return usageError{fmt.Errorf("--output %q must end in .csv or .xlsx", output)}
			}
			cfg, err := a.settings()
			if err != nil {
				return err
			}
			if !hasDatabase(cfg) {
				return pipeline.ErrNoPlan
			}
			db, err := a.readDatabase(cmd.Context(), cfg)
			if err != nil {
				return err
			}
			defer db.Close()
			list, err := pipeline.Results{Store: db.Store, Config: cfg}.List(cmd.Context(), plan.System(system))
			if err != nil {
				return err
			}
			explainList(list)
			if output != "" {
				return writeList(list, output)
			}
			return printTable(cmd.OutOrStdout(), a.format, list.Table(plan.Part(part)))
		},
	}
	cmd.Flags().StringVar(&system, "for", string(plan.Native), "whose column names and units to use: native, maximo or sap")
	cmd.Flags().StringVar(&part, "part", string(plan.ToLoad), "what to print: load, undo or by_hand")
	cmd.Flags().StringVarP(&output, "output", "o", "", "write a .csv or .xlsx `FILE` instead")
	return cmd
}

// explainList says what to know before loading a list, and why lines are left out of it.
func explainList(list plan.List) {
	const named = 20
	if len(list.Load)+len(list.ByHand) == 0 {
		notify("No accepted change is waiting for the CMMS. Accept some with 'delaytime decide'.")
	}
	for _, sentence := range list.Notes {
		notify(tabular.Printable(sentence))
	}
	for _, c := range list.ByHand[:min(named, len(list.ByHand))] {
		notify(tabular.Printable(fmt.Sprintf("By hand, %s to every %s: %s", strings.TrimSpace(c.PMNumber+" "+c.Assets), c.NewFrequency, c.ByHand)))
	}
}

// writeList writes every part, so that none is left over from an earlier list. The one for loading comes last.
func writeList(list plan.List, name string) error {
	for _, part := range slices.Backward(plan.Parts()) {
		content, err := list.File(part, name)
		if err != nil {
			return err
		}
		if part == plan.ToUndo {
			if err := keepEarlier(part.FileName(name), content); err != nil {
				return err
			}
		}
		if err := os.WriteFile(part.FileName(name), content, 0o666); err != nil {
			return err
		}
	}
	notify(fmt.Sprintf("Wrote %s, with %s and %s", name, plan.ToUndo.FileName(name), plan.ByHand.FileName(name)))
	return nil
}

// keepEarlier moves aside a file that is about to be replaced by other content. What it
// undoes may have been loaded, and can then be listed no more.
func keepEarlier(path string, content []byte) error {
	earlier, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || bytes.Equal(earlier, content) {
		return nil
	} else if err != nil {
		return err
	}
	extension := filepath.Ext(path)
	for n := 1; ; n++ {
		kept := fmt.Sprintf("%s-%d%s", strings.TrimSuffix(path, extension), n, extension)
		if _, err := os.Lstat(kept); err != nil {
			notify("The earlier " + path + " is kept as " + kept)
			return os.Rename(path, kept)
		}
	}
}
