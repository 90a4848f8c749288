package ingest

// IsScratch reports whether a pattern passes over a file of this name, as one
// that another program is still working on.
func IsScratch(name string) bool { return isScratch(name) }
