package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"
)

// openOnDoubleClick has the program run "open" in its own folder, if it was started from a desktop.
func openOnDoubleClick(root *cobra.Command) {
	cobra.MousetrapHelpText = ""
	if len(os.Args) > 1 || !doubleClicked() {
		return
	}
	root.SetArgs([]string{"open"})
	if program, err := os.Executable(); err == nil {
		_ = os.Chdir(filepath.Dir(program)) // the first page says where the settings are
	}
}

// doubleClicked is a guess, but for Windows. A file manager starts a program by its whole
// path, which people seldom type, and reads none of its output, as a script would.
func doubleClicked() bool {
	if runtime.GOOS == "windows" {
		return mousetrap.StartedByExplorer()
	}
	desktop := runtime.GOOS == "darwin" || os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != ""
	out, err := os.Stdout.Stat()
	read := err == nil && (out.Mode().IsRegular() || out.Mode()&fs.ModeNamedPipe != 0)
	return desktop && filepath.IsAbs(os.Args[0]) && !read
}

// launchBrowser does not wait, since some browsers stay in the foreground.
func launchBrowser(address string) {
	launcher := exec.Command("xdg-open", address)
	switch runtime.GOOS {
	case "darwin":
		launcher = exec.Command("open", address)
	case "windows":
		launcher = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	}
	go func() { _ = launcher.Run() }() // the address has been printed
}
