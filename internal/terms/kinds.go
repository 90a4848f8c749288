package terms

import (
	"cmp"
	"regexp"
	"slices"
	"unicode/utf8"
)

var letters = regexp.MustCompile(`[\pL\pM]+`)

// Kinds proposes at most so many classes of assets from their tags, by the longest run of
// letters in each: the PUMP of L1-PUMP-02, or the P of P-101. A class needs two assets.
func Kinds(tags []Text, most int) []Group {
	tags = tidy(tags)
	longer := func(a, b string) int { return cmp.Compare(utf8.RuneCountInString(b), utf8.RuneCountInString(a)) }
	assets := counts{}
	for _, tag := range tags {
		if runs := letters.FindAllString(tag.Text, -1); runs != nil {
			assets[slices.MinFunc(runs, longer)]++
		}
	}
	// L1-P-02 is a P only if it is nothing longer.
	names := commonest(assets, most)
	slices.SortStableFunc(names, longer)
	var groups []Group
	for _, name := range names {
		groups = append(groups, newGroup(name, counts{name: 1}))
	}
	return tally(groups, tags)
}
