package model

// Outcome says what became of a row of an export.
type Outcome int

// The outcomes of reading a row.
const (
	// Loaded rows hold a whole Record.
	Loaded Outcome = iota
	// Ignored rows are of no use to the models. If Record has an ID, an earlier
	// version of that order in Record.Plant is withdrawn.
	Ignored
	// Rejected rows could not be read; Reason says why. An earlier version of
	// the order stands. Record holds those of Plant, ID, Asset, Type and Time
	// that can be trusted.
	Rejected
	// Registered rows come from an asset register and hold an Asset.
	Registered
)

// Row is one row of an export after reading. Its text is valid UTF-8 without
// NUL bytes.
type Row struct {
	Line    int // where the row starts in its file, from 1
	Outcome Outcome
	// Origin is a hash of the row's cells that does not depend on the rules, so
	// that a row without an id can be recognised when it is read differently.
	Origin uint64
	Record Record
	Asset  *Asset
	// SilentOnLimits is true of a register's row that has no column for a required interval or for safety.
	SilentOnLimits bool
	// Reason names the column, the value and the remedy for a rejected row.
	Reason string
	// Cause is the same for rows that were rejected alike, whatever their values,
	// so that they can be reported together. It is not for showing.
	Cause string
	// Code is set, as COLUMN=value, when a row was rejected because no rule
	// covers that code. Such rows are reported once per code, with a count.
	Code string
	// Text is a rejected row as it stood in the file.
	Text string
}
