//go:build !linux

package pipeline

// openForWriting cannot be known on this system.
func openForWriting(string) bool { return false }
