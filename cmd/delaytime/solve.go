package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/internal/problem"
	"github.com/delaytime/delaytime/internal/tabular"
)

func init() { commands = append(commands, solveCommand) }

func solveCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "solve PROBLEM",
		Short: "Solve one model from given parameters",
		Long: `Solve one model from the parameters in a YAML or JSON file, or on standard
input if PROBLEM is "-". It needs no records, settings or database.`,
		Example: "  delaytime solve examples/problems/system.yaml",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			name, text, err := readProblem(args[0], cmd.InOrStdin())
			if err != nil {
				return usageError{err}
			}
			answer, err := problem.Solve(cmd.Context(), name, text)
			if errors.As(err, new(*problem.Error)) {
				return usageError{err}
			} else if err != nil {
				return err
			}
			for _, warning := range problem.Warnings(answer) {
				fmt.Fprintln(cmd.ErrOrStderr(), "warning:", tabular.Printable(warning))
			}
			switch a.format {
			case formatJSON:
				return problem.WriteJSON(cmd.OutOrStdout(), answer)
			case formatCSV:
				return problem.WriteCSV(cmd.OutOrStdout(), answer)
			}
			return problem.WriteTable(cmd.OutOrStdout(), answer)
		},
	}
}

func readProblem(path string, stdin io.Reader) (name string, text []byte, err error) {
	if path == "-" {
		text, err = io.ReadAll(stdin)
		return "standard input", text, err
	}
	text, err = os.ReadFile(path)
	return path, text, err
}
