package main

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/internal/api"
	"github.com/delaytime/delaytime/internal/setup"
	"github.com/delaytime/delaytime/internal/web"
)

func init() { commands = append(commands, openCommand) }

func openCommand(a *app) *cobra.Command {
	var listen string
	var noBrowser bool
	cmd := &cobra.Command{
		Use:   "open [FILE...]",
		Short: "Go from an export to a PM review, in the browser",
		Long: `Serve one user the steps from some exports to a review and a list for the CMMS.
It needs no settings and no database, and is what a double click on the program does.

The choices are saved as delaytime.yaml, which every other command reads and this
one goes on from. The address that it prints holds a key: do not pass it on.`,
		Example: "  delaytime open\n  delaytime open orders.xlsx register.xlsx",
		RunE: func(cmd *cobra.Command, args []string) error {
			address, err := net.ResolveTCPAddr("tcp", listen)
			if err != nil || !address.IP.IsLoopback() {
				return usageError{fmt.Errorf("--listen %q: open is for this computer alone, so write it as 127.0.0.1:8080; to serve others, use 'delaytime serve'", listen)}
			}
			path, err := filepath.Abs(cmp.Or(a.configPath, settingsFile))
			if err != nil {
				return err
			}
			folder := &setup.Folder{Path: path}
			if len(args) > 0 {
				if err := folder.Add(cmd.Context(), args); err != nil {
					notify(err.Error())
				}
			}
			listener, err := net.ListenTCP("tcp", address)
			if err != nil {
				return fmt.Errorf("%w: choose another address with --listen", err)
			}
			defer listener.Close()

			ctx, quit := context.WithCancel(cmd.Context())
			defer quit()
			user, source := decider("")
			pages := api.NewPrivate(web.Local(folder, slog.New(slog.NewTextHandler(os.Stderr, nil)), quit), user, source)
			origin := "http://" + listener.Addr().String()
			fmt.Fprintln(cmd.OutOrStdout(), origin+pages.Path())
			notify("Open that address in a browser. To stop, choose Finish there, or press Ctrl+C here.")
			if !noBrowser {
				launchBrowser(origin + pages.LaunchPath())
			}
			return serveUntilDone(ctx, &http.Server{Handler: pages, ReadHeaderTimeout: 10 * time.Second}, listener)
		},
	}
	cmd.Flags().StringVar(&listen, "listen", "127.0.0.1:0", "the loopback address to serve on; port 0 is any that is free")
	cmd.Flags().BoolVar(&noBrowser, "no-browser", false, "only print the address")
	return cmd
}

// serveUntilDone gives the requests that are under way a moment to end.
func serveUntilDone(ctx context.Context, server *http.Server, listener net.Listener) error {
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 10*time.Second)
	defer cancel()
	if server.Shutdown(grace) != nil {
		server.Close()
	}
	return nil
}
