package terms

import (
	"cmp"
	"slices"
)

// Parts proposes at most so many groups of repairs, by the part that each names. They come
// in the order in which they must be tried.
func Parts(texts []Text, most int) []Group {
	texts = tidy(texts)
	lines, language := read(texts)
	headFirst := isHeadFirst(lines, language)
	spellings := table{}
	var subjects []line
	for _, l := range lines {
		for _, w := range l.words {
			spellings.add(w.term, w.spelling, l.rows)
		}
		words := slices.Clone(subject(l))
		if !headFirst {
			slices.Reverse(words)
		}
		subjects = append(subjects, line{words, l.rows})
	}
	var groups []Group
	for _, head := range order(elect(subjects, most), lines, subjects) {
		words := spellings[head]
		phrases := fixedPhrase(lines, head, headFirst)
		if phrases.total()*2 > words.total() {
			words = phrases
		}
		groups = append(groups, newGroup(inFull(words), words))
	}
	return tally(groups, texts)
}

// choice returns the first of a subject's words that is still a candidate.
func choice(subject line, candidates counts) string {
	for _, w := range subject.words {
		if candidates[w.term] > 0 {
			return w.term
		}
	}
	return ""
}

// elect chooses the heads by transferable vote. Each subject has its head first, so where
// "cab door" is too rare for a group of doors, it counts towards the cab.
func elect(subjects []line, most int) counts {
	votes := termCounts(subjects)
	for seats := len(votes); ; seats = max(most, seats*4/5) {
		next := counts{}
		for _, s := range subjects {
			next[choice(s, votes)] += s.rows
		}
		votes = counts{}
		for _, head := range commonest(next, seats) {
			votes[head] = next[head]
		}
		if len(votes) <= max(most, 0) {
			return votes
		}
	}
}

// order makes a decision list (Rivest, 1987). Next comes the head that most often wins the
// texts it shares with those to come, so "hose" goes before "boom", which often says where.
func order(votes counts, lines, subjects []line) (heads []string) {
	takes := table{}
	for i, l := range lines {
		owner := choice(subjects[i], votes)
		for _, w := range l.words {
			if w.term != owner && votes[w.term] > 0 {
				takes.add(w.term, owner, l.rows)
			}
		}
	}
	left := votes.ranked()
	harm := func(head string) float64 {
		taken, lost := 0, 0
		for _, other := range left {
			taken += takes[head][other]
			lost += takes[other][head]
		}
		return float64(taken) / float64(taken+lost+1)
	}
	for len(left) > 0 {
		next := slices.MinFunc(left, func(a, b string) int { return cmp.Compare(harm(a), harm(b)) })
		heads = append(heads, next)
		left = slices.DeleteFunc(left, func(head string) bool { return head == next })
	}
	return heads
}

// inFull returns the commonest spelling, or what it is short for.
func inFull(spellings counts) string {
	ranked := spellings.ranked()
	for _, spelling := range ranked[1:] {
		if len([]rune(spelling)) >= len([]rune(ranked[0]))+3 && isShortened(ranked[0], spelling) {
			return spelling
		}
	}
	return ranked[0]
}

// subject returns a line's first run of nouns: "grease line" in "broken grease line on
// bucket". A numbered noun is the subject only for want of another.
func subject(l line) []word {
	for _, wanted := range []role{noun, label} {
		fits := func(w word) bool { return w.role == wanted && !isLetter(w) }
		start := slices.IndexFunc(l.words, fits)
		if start < 0 {
			continue
		}
		end := start + 1
		for end < len(l.words) && fits(l.words[end]) && !l.words[end].pause {
			end++
		}
		return l.words[start:end]
	}
	return nil
}

// isHeadFirst reports whether the language puts the part before its qualifiers, as in
// "manguera hidráulica". In an unknown language, the part is the word that can stand alone.
func isHeadFirst(lines []line, language string) bool {
	if language != "" {
		return slices.Contains([]string{"es", "fr", "it", "pt"}, language)
	}
	alone := counts{}
	for _, l := range lines {
		words := subject(l)
		if len(words) == 1 {
			alone[words[0].term]++
		}
	}
	uses := termCounts(lines)
	share := func(w word) float64 { return float64(alone[w.term]) / float64(uses[w.term]) }
	lead := 0
	for _, l := range lines {
		words := subject(l)
		if len(words) > 1 {
			lead += cmp.Compare(share(words[0]), share(words[len(words)-1]))
		}
	}
	return lead > 0
}

// fixedPhrase returns the spellings of a head with its commonest qualifier.
func fixedPhrase(lines []line, head string, headFirst bool) counts {
	rows := counts{}
	spellings := table{}
	for _, l := range lines {
		for i := 1; i < len(l.words); i++ {
			qualifier, w := l.words[i-1], l.words[i]
			if headFirst {
				qualifier, w = w, qualifier
			}
			if w.term == head && qualifier.role == noun {
				rows[qualifier.term] += l.rows
				spellings.add(qualifier.term, phrase(l.words[i-1:i+1]), l.rows)
			}
		}
	}
	if len(rows) == 0 {
		return nil
	}
	return spellings[rows.ranked()[0]]
}
