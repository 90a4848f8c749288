package ingest

// Summary says what became of the rows of one file.
type Summary struct {
	// Profile is the kind of export that the file was read as.
	Profile string `json:"profile"`
	// Read is the sum of the four counts after it. Titles, headers, totals and
	// blank rows are not counted.
	Read       int `json:"read"`
	Loaded     int `json:"loaded"`
	Registered int `json:"registered"`
	Ignored    int `json:"ignored"`
	Rejected   int `json:"rejected"`
	// WhyIgnored divides Ignored by reason, the commonest first.
	WhyIgnored []Tally `json:"why_ignored"`
	// Uncovered has one entry for each code that no rule covers, the commonest
	// first. Their rows are among the Rejected.
	Uncovered []Tally `json:"uncovered"`
	// Warnings are doubts about the file, each a sentence for a planner.
	Warnings []string `json:"warnings"`
}

// Tally counts the rows that share a reason.
type Tally struct {
	Reason string `json:"reason"`
	Rows   int    `json:"rows"`
	// Line is where the first of them starts.
	Line int `json:"line"`
}
