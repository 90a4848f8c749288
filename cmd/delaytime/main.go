// Delaytime reads a plant's work orders and advises how often to inspect each
// machine. Run "delaytime help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/config"
)

// The exit statuses.
const (
	exitDone     = 0
	exitFailed   = 1
	exitUsage    = 2
	exitRejected = 3
)

// settingsFile is the one in the working folder, unless --config names another.
const settingsFile = "delaytime.yaml"

// errRejected ends a command that did its work, and has already named the rows
// or files that it rejected.
var errRejected = errors.New("some rows or files were rejected")

// usageError is a mistake in what the user typed or set.
type usageError struct{ error }

func (u usageError) Unwrap() error { return u.error }

// app holds the flags that every command takes.
type app struct {
	configPath string
	format     format
}

func (a *app) settings() (*config.Config, error) {
	cfg, err := config.Load(a.configPath)
	if err == nil {
		for _, warning := range cfg.Warnings {
			fmt.Fprintln(os.Stderr, "Warning:", warning)
		}
	}
	return cfg, err
}

// commands lists the constructors that each command's file adds.
var commands []func(*app) *cobra.Command

func main() {
	spareMemory()
	os.Exit(execute())
}

func execute() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// A second signal ends the program at once.
	context.AfterFunc(ctx, stop)

	a := &app{format: formatTable}
	started := false
	root := &cobra.Command{
		Use:           "delaytime",
		Short:         "Inspection intervals from a plant's own work orders",
		Version:       release,
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			// Cobra checks these only after this hook.
			err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
			started = err == nil
			return err
		},
	}
	printVersionLazily(root)
	root.PersistentFlags().StringVar(&a.configPath, "config", "", "the settings file (default ./delaytime.yaml)")
	root.PersistentFlags().Var(&a.format, "format", "table, json or csv")
	for _, command := range commands {
		root.AddCommand(command(a))
	}
	acceptAsTyped(root)
	openOnDoubleClick(root)

	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errRejected):
		return exitRejected
	case !started:
		fmt.Fprintf(os.Stderr, "delaytime: %v\nRun '%s --help' for usage.\n", err, cmd.CommandPath())
		return exitUsage
	}
	fmt.Fprintln(os.Stderr, "delaytime:", err)
	if errors.As(err, new(usageError)) || errors.As(err, new(*config.Error)) {
		return exitUsage
	}
	return exitFailed
}
