//go:build !unix

package localdb

import (
	"context"
	"fmt"
	"runtime"
)

// Server cannot be had on this system.
type Server struct{}

// Open says that this system has no embedded database.
func Open(context.Context, Options) (*Server, error) {
	return nil, errUnsupported
}

// Check says the same.
func Check(context.Context, Options) (string, error) { return "", errUnsupported }

var errUnsupported = fmt.Errorf("the embedded database is not supported on %s. Run delaytime under WSL. %s", runtime.GOOS, otherWays)

// URL is never called.
func (*Server) URL() string { return "" }

// Keep is never called.
func (*Server) Keep(string, func(string) error) (string, error) { return "", errUnsupported }

// Close is never called.
func (*Server) Close() error { return nil }
