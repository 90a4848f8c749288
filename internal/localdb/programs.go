//go:build unix

package localdb

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
)

const oldestMajor = 15

// usualPlaces are where Debian, Red Hat, Alpine, Homebrew and Postgres.app
// install the server's programs.
var usualPlaces = []string{
	"/usr/lib/postgresql/*/bin", "/usr/pgsql-*/bin", "/usr/libexec/postgresql*", "/usr/local/pgsql/bin",
	"/opt/homebrew/opt/postgresql*/bin", "/usr/local/opt/postgresql*/bin", "/Applications/Postgres.app/Contents/Versions/*/bin",
}

// programs returns a folder with initdb and postgres of one major version, or,
// for major 0, of any that will do.
func (c *cluster) programs(ctx context.Context, major int) (string, error) {
	wanted := fmt.Sprintf("Postgres %d or later", oldestMajor)
	if major != 0 {
		wanted = fmt.Sprintf("Postgres %d, which wrote %s", major, c.data())
	}
	fits := func(dir string) bool {
		has := c.majorOf(ctx, dir)
		return has >= oldestMajor && (major == 0 || has == major)
	}
	if c.Bin != "" {
		if !fits(c.Bin) {
			return "", fmt.Errorf("postgres_bin (%s) has no initdb and postgres that can be run and are of %s: correct it, or leave it out", c.Bin, wanted)
		}
		return c.Bin, nil
	}
	places := installed()
	if major != 0 { // root may have fetched the programs that made it
		places = append(places, filepath.Join(rootHome, packagedFolder, "native", "bin"))
	}
	if i := slices.IndexFunc(places, fits); i >= 0 {
		return places[i], nil
	}

	why := ""
	if major == 0 || major == packagedMajor {
		dir, err := c.fetch(ctx)
		if err == nil && fits(dir) {
			return dir, nil
		}
		if err == nil {
			err = fmt.Errorf("the programs in %s do not run on this system", dir)
		}
		why = fmt.Sprintf(", and none could be fetched (%v)", err)
	}
	return "", fmt.Errorf("it needs %s, but none was found%s.\nInstall it with '%s', or name its folder in postgres_bin. %s", wanted, why, installCommand(major), otherWays)
}

// installed lists the folders that may hold Postgres: PATH's, then the usual
// places, later versions first.
func installed() (dirs []string) {
	if program, err := exec.LookPath("initdb"); err == nil {
		program, err = filepath.EvalSymlinks(program)
		if err == nil {
			dirs = append(dirs, filepath.Dir(program))
		}
	}
	for _, pattern := range usualPlaces {
		matches, _ := filepath.Glob(pattern) // the patterns are well formed
		slices.Reverse(matches)
		dirs = append(dirs, matches...)
	}
	return dirs
}

var versionLine = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// majorOf returns 0 unless the account can run the server in dir.
func (c *cluster) majorOf(ctx context.Context, dir string) int {
	if _, err := os.Stat(filepath.Join(dir, "initdb")); err != nil {
		return 0
	}
	out, _ := c.account.command(ctx, filepath.Join(dir, "postgres"), "--version").Output()
	match := versionLine.FindSubmatch(out)
	if match == nil {
		return 0
	}
	major, _ := strconv.Atoi(string(match[1]))
	return major
}

func installCommand(major int) string {
	version := func(prefix string) string {
		if major == 0 {
			return ""
		}
		return prefix + strconv.Itoa(major)
	}
	has := func(file string) bool { _, err := os.Stat(file); return err == nil }
	switch {
	case runtime.GOOS == "darwin" && major == 0:
		return fmt.Sprintf("brew install postgresql@%d", packagedMajor)
	case runtime.GOOS == "darwin":
		return "brew install postgresql" + version("@")
	case has("/etc/redhat-release"):
		return "sudo dnf install postgresql" + version("") + "-server"
	case has("/etc/alpine-release"):
		return "sudo apk add postgresql" + version("")
	}
	return "sudo apt-get install postgresql" + version("-")
}
