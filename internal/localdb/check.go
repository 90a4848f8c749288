//go:build unix

package localdb

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"syscall"
)

// Check says whether a new cluster could be made, and changes nothing. It returns
// the folder of the programs, or "" if it would use the packaged ones.
func Check(ctx context.Context, o Options) (bin string, err error) {
	c := &cluster{Options: o}
	if c.account, err = accountFor(o.Dir); err != nil {
		return "", err
	}
	if err := canCreate(o.Dir); err != nil {
		return "", fmt.Errorf("%s cannot be made (%w): set data_dir to a folder that you can write to", o.Dir, err)
	}
	if o.Bin != "" {
		return c.programs(ctx, 0)
	}
	places := installed()
	if i := slices.IndexFunc(places, func(dir string) bool { return c.majorOf(ctx, dir) >= oldestMajor }); i >= 0 {
		return places[i], nil
	}
	if _, err := exec.LookPath("npm"); err != nil {
		return "", fmt.Errorf("no Postgres %d or later was found. Install it with '%s'. %s", oldestMajor, installCommand(0), otherWays)
	}
	return "", nil
}

// canCreate looks at the nearest folder that exists.
func canCreate(dir string) error {
	const writeAndEnter = 0o3
	dir = nearest(dir)
	switch info, err := os.Stat(dir); {
	case err != nil:
		return err
	case !info.IsDir():
		return syscall.ENOTDIR
	}
	return syscall.Access(dir, writeAndEnter)
}
