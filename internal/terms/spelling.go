package terms

import (
	"math"
	"slices"
	"strings"
	"unicode"
)

// joinCompounds makes one word of "gear box" where others write "gearbox".
func joinCompounds(lines []line, known lexicon) {
	uses := termCounts(lines)
	for n, l := range lines {
		var words []word
		for _, w := range l.words {
			if len(words) > 0 && !w.pause {
				last := &words[len(words)-1]
				joined := last.term + w.term
				hasNoun := known.roleOf(last.term) == noun || known.roleOf(w.term) == noun
				if uses[joined] > 1 && hasNoun && isAlphabetic(joined) {
					last.spelling += " " + w.spelling
					last.term = joined
					continue
				}
			}
			words = append(words, w)
		}
		lines[n].words = words
	}
}

func isAlphabetic(term string) bool {
	return !strings.ContainsFunc(term, func(c rune) bool { return unicode.IsDigit(c) || isUnspaced(c) })
}

// speller decides which spellings are one term.
type speller struct {
	uses       counts
	roles      map[string]role
	neighbours table
	// endings counts the stems that take both of two endings.
	endings counts
}

// joinSpellings gives each word the term of a commoner one of which it is a variant.
func joinSpellings(lines []line, known lexicon) {
	s := speller{uses: termCounts(lines), roles: map[string]role{}, neighbours: table{}}
	for _, l := range lines {
		for i := 1; i < len(l.words); i++ {
			s.neighbours.add(l.words[i].term, l.words[i-1].term, 1)
			s.neighbours.add(l.words[i-1].term, l.words[i].term, 1)
		}
	}
	ranked := slices.DeleteFunc(s.uses.ranked(), func(term string) bool { return !isAlphabetic(term) })
	s.endings = productiveEndings(ranked)
	// Slips and abbreviations keep the first letter, which spares most comparisons.
	commoner := map[rune][]string{}
	terms := map[string]string{}
	for rank, term := range ranked {
		initial := []rune(term)[0]
		terms[term] = term
		s.roles[term] = known.roleOf(term)
		for _, other := range commoner[initial] {
			if s.isVariant(term, other) {
				terms[term] = terms[other]
				break
			}
		}
		if rank < 1000 {
			commoner[initial] = append(commoner[initial], term)
		}
	}
	for _, l := range lines {
		for i, w := range l.words {
			if term, ok := terms[w.term]; ok {
				l.words[i].term = term
			}
		}
	}
}

func (s speller) isVariant(rare, common string) bool {
	switch {
	case s.roles[rare] != s.roles[common]:
		return s.roles[rare] == noun && s.isSlip(rare, common)
	case s.roles[rare] != noun:
		return s.isInflection(rare, common) || isShortened(rare, common)
	}
	if s.isInflection(rare, common) {
		return true
	}
	// A slip that recurs may be a true word, as filler is beside filter.
	if s.isSlip(rare, common) {
		return s.uses[rare] <= 2 || s.sharesContext(rare, common)
	}
	return isShortened(rare, common) && s.sharesContext(rare, common)
}

// productiveEndings finds the pairs of endings that many stems take, as in Goldsmith's
// signatures (2001). The plurals of western Europe are given, since few texts may not show them.
func productiveEndings(terms []string) counts {
	stems := map[string][]string{}
	for _, term := range terms {
		chars := []rune(term)
		for cut := max(4, len(chars)-2); cut <= len(chars); cut++ {
			stems[string(chars[:cut])] = append(stems[string(chars[:cut])], term)
		}
	}
	pairs := counts{}
	most := 0
	for stem, forms := range stems {
		for i, a := range forms {
			for _, b := range forms[:i] {
				shared, pair := endingsOf(a, b)
				if shared == len([]rune(stem)) {
					pairs[pair]++
					most = max(most, pairs[pair])
				}
			}
		}
	}
	productive := counts{"/s": 1, "/es": 1, "ies/y": 1, "/n": 1, "/en": 1, "/e": 1}
	for pair, n := range pairs {
		if n >= max(3, most/4) {
			productive[pair] = n
		}
	}
	return productive
}

// differ returns the length of the prefix that two words share, and what each has after it.
func differ(a, b string) (shared int, restA, restB []rune) {
	x, y := []rune(a), []rune(b)
	for shared < min(len(x), len(y)) && x[shared] == y[shared] {
		shared++
	}
	return shared, x[shared:], y[shared:]
}

func endingsOf(a, b string) (shared int, pair string) {
	shared, x, y := differ(min(a, b), max(a, b))
	return shared, string(x) + "/" + string(y)
}

func (s speller) isInflection(a, b string) bool {
	shared, pair := endingsOf(a, b)
	// Few endings are safe after three letters: pins are of pin, but a pine is not.
	return s.endings[pair] > 0 && (shared > 3 || shared == 3 && pair == "/s")
}

// isSlip reports whether a word is much the rarer, and one edit from the other (Damerau, 1964).
// Short words are too often one edit from another true word.
func (s speller) isSlip(rare, common string) bool {
	if s.uses[rare]*4 > s.uses[common] {
		return false
	}
	shared, x, y := differ(rare, common)
	for len(x) > 0 && len(y) > 0 && x[len(x)-1] == y[len(y)-1] {
		x = x[:len(x)-1]
		y = y[:len(y)-1]
		shared++
	}
	swapped := len(x) == 2 && len(y) == 2 && x[0] == y[1] && x[1] == y[0]
	return swapped && shared >= 2 || len(x) <= 1 && len(y) <= 1 && shared >= 5
}

// isShortened reports whether one word starts the other (cyl), is its consonants (mtr), or
// has other vowels (teeth).
func isShortened(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len([]rune(a)) < 3 {
		return false
	}
	if strings.HasPrefix(b, a) {
		return len([]rune(b[len(a):])) >= 3
	}
	return consonants(a) == consonants(b) && (a == consonants(a) || len(a) == len(b) && len(a) > 4)
}

func consonants(term string) string {
	return strings.Map(func(c rune) rune {
		if strings.ContainsRune("aeiou", c) {
			return -1
		}
		return c
	}, term)
}

// sharesContext compares two words' neighbours by the Bhattacharyya coefficient. Like
// spelling is not enough, as pin and pinion show.
func (s speller) sharesContext(a, b string) bool {
	overlap := 0.0
	for _, neighbour := range s.neighbours[a].ranked() {
		overlap += math.Sqrt(float64(s.neighbours[a][neighbour] * s.neighbours[b][neighbour]))
	}
	return overlap > 0.45*math.Sqrt(float64(s.neighbours[a].total()*s.neighbours[b].total()))
}
