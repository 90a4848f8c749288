package ingest

import (
	"fmt"
	"strings"
)

const (
	// maxRemembered bounds each of the sets that the warnings keep. Past it, a
	// warning speaks for the first part of the file.
	maxRemembered = 100000
	// maxExamples is how many warnings of one kind are worth reading.
	maxExamples = 5
)

// names keeps one copy of each plant, asset, class and component, and notices
// two spellings of what is probably one name.
type names struct {
	known, alike [fieldComponent + 1]map[string]string
	last         [fieldComponent + 1]string
	doubts       []string
}

// of returns a copy of name that may be kept.
func (n *names) of(f field, name string, r *row) string {
	if name == "" {
		return ""
	}
	if name != n.last[f] {
		kept, known := n.known[f][name]
		if !known {
			kept = strings.Clone(name)
			n.add(f, kept, r.line)
		}
		n.last[f] = kept
	}
	return n.last[f]
}

func (n *names) add(f field, name string, line int) {
	if n.known[f] == nil {
		n.known[f], n.alike[f] = map[string]string{}, map[string]string{}
	}
	if len(n.known[f]) >= maxRemembered {
		return
	}
	n.known[f][name] = name
	// Marks between digits are kept, since P-1-11 is not P-11-1.
	key := strings.TrimLeft(strings.TrimSuffix(strings.TrimRight(strings.ToLower(plain(name)), ".,;"), ".0"), "0")
	other, taken := n.alike[f][key]
	switch {
	case !taken:
		n.alike[f][key] = name
	case len(n.doubts) < maxExamples:
		n.doubts = append(n.doubts, fmt.Sprintf("The %s %s on line %d is taken to be another than %s. If they are one, spell them alike.",
			fields[f].name, quote(name), line, quote(other)))
	}
}
