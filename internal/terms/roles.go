package terms

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// role is what a word does in a text.
type role int

const (
	noun   role = iota // may name a part
	work               // an action or a symptom
	place              // a position or the like
	filler             // a function word
	period             // "monthly", or the number in "250 hr"
	unit               // the unit in "250 hr"
	label              // a noun that numbers follow, such as a machine's name
	id                 // an id, a date or the wording of a form
)

// mostly is the share of its uses that make a word's habit.
const mostly = 0.7

// longestCode is the most letters that are taken for part of an id, as in AHU-12.
const longestCode = 3

func isMost(some, all int) bool { return float64(some) >= mostly*float64(all) }

func termCounts(lines []line) counts {
	uses := counts{}
	for _, l := range lines {
		for _, w := range l.words {
			uses[w.term]++
		}
	}
	return uses
}

func has(words []word, roles ...role) bool {
	return slices.ContainsFunc(words, func(w word) bool { return slices.Contains(roles, w.role) })
}

// relabel gives a role to the nouns whose terms pass a test.
func relabel(lines []line, r role, test func(term string) bool) {
	for _, l := range lines {
		for i, w := range l.words {
			if w.role == noun && test(w.term) {
				l.words[i].role = r
			}
		}
	}
}

func assignRoles(lines []line, known lexicon) {
	spread := counts{}
	for _, l := range lines {
		for i, w := range l.words {
			l.words[i].role = known.roleOf(w.term)
			isCode := w.coded && len(w.term) <= longestCode && l.words[i].role != unit && l.words[i].role != work
			if isCode || strings.ContainsFunc(w.term, unicode.IsDigit) {
				l.words[i].role = id
			}
			if !slices.ContainsFunc(l.words[:i], func(v word) bool { return v.term == w.term }) {
				spread[w.term]++
			}
		}
	}
	markNumbers(lines)
	// What every text says tells none from another.
	relabel(lines, id, func(term string) bool { return spread[term]*20 >= len(lines)*19 })
	markActions(lines)
}

// markNumbers tells intervals from the numbers of machines. An interval has a listed unit,
// or is round, as are most of the numbers before the same word.
func markNumbers(lines []line) {
	numbers, round := counts{}, counts{}
	for _, l := range lines {
		for i := 1; i < len(l.words); i++ {
			if isNumber(l.words[i-1].term) {
				numbers[l.words[i].term]++
			}
			if isRound(l.words[i-1]) {
				round[l.words[i].term]++
			}
		}
	}
	numbered := counts{}
	for _, l := range lines {
		// Blank words at both ends give every word two neighbours.
		padded := slices.Concat([]word{{role: id}}, l.words, []word{{role: id}})
		for i, w := range l.words {
			before, after := padded[i], padded[i+2]
			if !isNumber(w.term) {
				continue
			}
			startsID := len(after.term) <= longestCode && i+2 < len(l.words) && isNumber(l.words[i+2].term)
			newUnit := after.role == noun && !startsID && isRound(w) && isMost(round[after.term], numbers[after.term])
			switch {
			case !after.pause && (after.role == unit || newUnit):
				l.words[i].role = period
				l.words[i+1].role = unit
			case before.role == work && isRound(w):
				l.words[i].role = period
			default:
				numbered[before.term]++
			}
		}
	}
	uses := termCounts(lines)
	isLabel := func(term string) bool { return isMost(numbered[term], uses[term]) }
	relabel(lines, id, func(term string) bool { return isLabel(term) && len(term) <= longestCode })
	relabel(lines, label, isLabel)
}

// markActions finds the actions and symptoms that no list has. Such a word keeps to one end
// of texts that have no other, and goes with more different words than its neighbours do.
func markActions(lines []line) {
	company := table{}
	for _, l := range lines {
		for _, a := range l.words {
			for _, b := range l.words {
				if a.role == noun && b.role == noun {
					company.add(a.term, b.term, 1)
				}
			}
		}
	}
	outdoes := func(a, b word) bool { return len(company[a.term]) > len(company[b.term]) }
	first, last := counts{}, counts{}
	for _, l := range lines {
		words := slices.DeleteFunc(slices.Clone(l.words), func(w word) bool { return w.role != noun || isLetter(w) })
		if len(words) < 2 || has(l.words, work) {
			continue
		}
		end := len(words) - 1
		if outdoes(words[0], words[1]) {
			first[words[0].term]++
		}
		if outdoes(words[end], words[end-1]) {
			last[words[end].term]++
		}
	}
	uses := termCounts(lines)
	relabel(lines, work, func(term string) bool {
		return len(company[term]) > 4 && isMost(max(first[term], last[term]), uses[term])
	})
}

// isLetter reports whether a word is one letter of an alphabet, too little to name a part.
func isLetter(w word) bool {
	return utf8.RuneCountInString(w.term) == 1 && !strings.ContainsFunc(w.term, isUnspaced)
}

func isRound(w word) bool {
	return isNumber(w.term) && (strings.HasSuffix(w.term, "00") || strings.HasSuffix(w.term, "50"))
}
