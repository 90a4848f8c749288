package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/doctor"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/store"
)

func init() { commands = append(commands, doctorCommand) }

func doctorCommand(a *app) *cobra.Command {
	var testAlert bool
	cmd := &cobra.Command{
		Use:   "doctor",
		Short: "Check the installation, and say how to mend it",
		Long: `Check the settings, the sources, the database, its privileges and pooling, the
schedule and the alerts, and print the remedy for each problem. It changes nothing.
Run it as the service's user, with the service's environment.

The exit status is 1 if there is a problem, and 2 if the settings cannot be read.`,
		Example: "  delaytime doctor\n  delaytime doctor --test-alert",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			cfg, err := config.Load(a.configPath) // its warnings are among the findings
			if err != nil {
				var findings []doctor.Finding
				for mistake := range strings.Lines(err.Error()) {
					findings = append(findings, doctor.Finding{
						Check:   "settings",
						Status:  doctor.Problem,
						Message: strings.TrimSpace(mistake),
						Remedy:  "Correct it, and the other checks can run",
					})
				}
				return cmp.Or[error](printFindings(cmd.OutOrStdout(), a.format, findings), usageError{errors.New("the settings cannot be used")})
			}
			options := doctor.Options{Config: cfg, TestAlert: testAlert, Connect: func(ctx context.Context) (*store.Store, func(), error) {
				db, err := connect(ctx, cfg)
				if err != nil {
					return nil, nil, err
				}
				return db.Store, db.Close, nil
			}}
			options.Embedded, err = embeddedOptions(cfg)
			if err != nil && cfg.DatabaseURL == "" {
				return err
			}
			findings := doctor.Examine(cmd.Context(), options)
			return cmp.Or(printFindings(cmd.OutOrStdout(), a.format, findings), verdictOn(findings))
		},
	}
	cmd.Flags().BoolVar(&testAlert, "test-alert", false, "send a test message to every webhook and mailbox")
	return cmd
}

func printFindings(w io.Writer, f format, findings []doctor.Finding) error {
	if f != formatTable {
		return printRows(w, f, findings)
	}
	var text strings.Builder
	for _, finding := range findings {
		fmt.Fprintf(&text, "%-8s %-11s %s\n", finding.Status, finding.Check, tabular.Printable(strings.Join(strings.Fields(finding.Message), " ")))
		if finding.Remedy != "" {
			fmt.Fprintf(&text, "%21s%s\n", "", tabular.Printable(finding.Remedy))
		}
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func verdictOn(findings []doctor.Finding) error {
	problems := 0
	for _, f := range findings {
		if f.Status == doctor.Problem {
			problems++
		}
	}
	if problems > 0 {
		return errors.New("found " + say.Plural(problems, "problem"))
	}
	return nil
}
