package terms

import (
	"cmp"
	"slices"
	"strings"
)

const (
	// manyRests is how many different rests show that they are names or remarks.
	manyRests = 5
	// longestJob bounds, in words, the search for a job within a longer text.
	longestJob = 6
)

// Jobs proposes at most so many groups of PMs and inspections, by the job that recurs. They
// come in the order in which they must be tried.
func Jobs(texts []Text, most int) []Group {
	texts = tidy(texts)
	lines, _ := read(texts)
	for i, l := range lines {
		lines[i].words = withoutIDs(l.words)
	}
	// What is left of a line on one side of a cut, for each thing left on the other.
	variety := table{}
	for _, l := range lines {
		for _, c := range cuts(l.words) {
			variety.add(signature(c.job), signature(c.rest), 1)
		}
	}
	rows := counts{}
	spellings := table{}
	for _, l := range lines {
		job := l.words
		best := manyRests - 1
		for _, c := range cuts(l.words) {
			n := len(variety[signature(c.job)])
			if n > best {
				job = c.job
				best = n
			}
		}
		if !slices.ContainsFunc(job, func(w word) bool { return tells(w) && !isLetter(w) }) {
			job = nil
		}
		key := signature(job)
		rows[key] += l.rows
		spellings.add(key, phrase(job), l.rows)
	}
	// "safety inspection" must be tried before "inspection".
	jobs := commonest(rows, most)
	slices.SortStableFunc(jobs, func(a, b string) int { return cmp.Compare(strings.Count(b, " "), strings.Count(a, " ")) })
	var groups []Group
	for _, job := range jobs {
		name := strings.ReplaceAll(spellings[job].ranked()[0], gap+" ", "")
		groups = append(groups, newGroup(name, spellings[job]))
	}
	return tally(groups, texts)
}

// tells reports whether a word tells one job from another. A letter does, as in "A service".
func tells(w word) bool { return w.role != id && (w.role != filler || isLetter(w)) }

// withoutIDs puts one gap for each run of ids. Numbered nouns go too, if anything is left.
func withoutIDs(words []word) (kept []word) {
	keepLabels := !has(words, noun, work, period)
	for i, w := range words {
		// The H of H-12 is listed as a unit, and the A of A-12 as a function word.
		isPrefix := i+1 < len(words) && isNumber(words[i+1].term) && words[i+1].role == id &&
			isLetter(w) && !has(words[max(0, i-1):i], period, work)
		isID := w.role == id || isPrefix || w.role == label && !keepLabels
		switch {
		case !isID:
			kept = append(kept, w)
		case len(kept) > 0 && kept[len(kept)-1].role != id:
			kept = append(kept, word{spelling: gap, role: id})
		}
	}
	return trim(kept)
}

func trim(words []word) []word {
	for len(words) > 0 && !tells(words[0]) {
		words = words[1:]
	}
	for len(words) > 0 && !tells(words[len(words)-1]) {
		words = words[:len(words)-1]
	}
	return words
}

// signature is the same for the same terms in any order.
func signature(words []word) string {
	var terms []string
	hasRound := slices.ContainsFunc(words, isRound)
	for _, w := range words {
		// 250 h and 250 hours are one interval, but 3 weeks and 3 months are two.
		if tells(w) && (w.role != unit || !hasRound) {
			terms = append(terms, w.term)
		}
	}
	slices.Sort(terms)
	return strings.Join(slices.Compact(terms), " ")
}

type cut struct{ job, rest []word }

// cuts returns the ways to part a job from a name or a remark before or after it. A true
// cut has many different rests, as in Harris's successor variety (1955).
func cuts(words []word) (all []cut) {
	for i := 1; i < len(words); i++ {
		left, right := trim(words[:i]), trim(words[i:])
		for _, c := range []cut{{left, right}, {right, left}} {
			// Only after punctuation can a remark tell of other work.
			keepsWork := !has(c.rest, work) || words[i].pause && has(c.job, work)
			if len(c.job) > 1 && len(c.job) <= longestJob && len(c.rest) > 0 && keepsWork && !has(c.rest, period, unit) {
				all = append(all, c)
			}
		}
	}
	return all
}
