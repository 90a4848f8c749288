package main

import (
	"crypto/rand"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime/debug"
	"strings"
	"sync"

	"github.com/cespare/xxhash/v2"
	"github.com/spf13/cobra"
)

// release is the release that this source is, or leads up to. scripts/release
// reads it from here.
const release = "0.3.0"

// commit may be set with -ldflags by a build that has no repository to look at.
var commit string

// version is RELEASE+COMMIT, however the program was built. Servers and workers
// compare it, so it must differ whenever their code might.
var version = sync.OnceValue(func() string {
	info, _ := debug.ReadBuildInfo()
	return versionOf(info, commit, programDigest)
})

var pseudoVersion = regexp.MustCompile(`\d{14}-([0-9a-f]{12})$`)

// versionOf adds a digest of the program unless Go vouches that it was built from
// one commit, unchanged.
func versionOf(info *debug.BuildInfo, stated string, digest func() string) string {
	var revision string
	var clean bool
	if info != nil {
		if match := pseudoVersion.FindStringSubmatch(info.Main.Version); match != nil { // go install ...@main
			revision, clean = match[1], true
		}
		for _, s := range info.Settings {
			switch s.Key {
			case "vcs.revision":
				revision = s.Value
			case "vcs.modified":
				clean = s.Value == "false"
			}
		}
	}
	var build []string
	if revision == "" {
		revision, clean = stated, false
	}
	if revision != "" {
		build = append(build, revision[:min(len(revision), 12)])
	}
	if !clean {
		build = append(build, "x"+digest())
	}
	return release + "+" + strings.Join(build, ".")
}

func programDigest() string {
	sum := xxhash.New()
	path, err := os.Executable()
	if err == nil {
		var program *os.File
		program, err = os.Open(path)
		if err == nil {
			defer program.Close()
			_, err = io.Copy(sum, program)
		}
	}
	if err != nil {
		return strings.ToLower(rand.Text()[:8]) // it cannot be shown to match any other
	}
	return fmt.Sprintf("%08x", uint32(sum.Sum64()))
}

// printVersionLazily spares every other command the reading of the program.
func printVersionLazily(root *cobra.Command) {
	cobra.AddTemplateFunc("version", version)
	root.SetVersionTemplate("delaytime version {{version}}\n")
}
