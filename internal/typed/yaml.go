package typed

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/delaytime/delaytime/internal/sheet"
)

// YAML parses the documents of a text, leaving out those that are empty. Its
// error gives the cause in a typist's terms where it can tell it.
func YAML(text string) (documents []*yaml.Node, _ *Error) {
	text = codeFence.ReplaceAllString(text, "")
	in := yaml.NewDecoder(strings.NewReader(text))
	for {
		var doc yaml.Node
		switch err := in.Decode(&doc); {
		case errors.Is(err, io.EOF):
			return documents, nil
		case err != nil:
			return documents, explain(text, err)
		case len(doc.Content) > 0 && doc.Content[0].Tag != "!!null":
			if err := tidy(doc.Content[0], ""); err != nil {
				return documents, err
			}
			if err := checkAliases(doc.Content[0]); err != nil {
				return documents, err
			}
			// The comments above and below the whole are kept, for one who writes it back.
			top := doc.Content[0]
			top.HeadComment = strings.TrimSpace(doc.HeadComment + "\n\n" + top.HeadComment)
			top.FootComment = strings.TrimSpace(top.FootComment + "\n\n" + doc.FootComment)
			documents = append(documents, top)
		}
	}
}

var (
	// codeFence comes with an example that is copied from a Markdown page.
	codeFence   = regexp.MustCompile("(?m)^```[a-z]* *$")
	placedError = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)
	// causes are the usual slips, each as it looks on its line.
	causes = []struct {
		look   *regexp.Regexp
		reason string
	}{
		{regexp.MustCompile(`^ *(?:- *)?\t\s*[^\s#]`), "is indented with a tab: use spaces"},
		{regexp.MustCompile(`^[^#]*"[^"]*\\[^"]*"`), `has a backslash between double quotes: use single quotes, as in 'C:\exports'`},
		{regexp.MustCompile("^[^#\"']*(?:: |- |[\\[,]) *[*@%`]"), `has a value that starts with *, @, % or a backtick: put it in quotes, as in "*pump"`},
		{regexp.MustCompile(`^\s*(?:- )?\w+:[^\s/\\]`), "has no space after a colon: add one"},
		{regexp.MustCompile(`^\s*(?:- )?\w+ *=`), "has = after a key: use a colon and a space"},
		{regexp.MustCompile(`^\s*[–—•] `), "starts with a long dash or a bullet: use a plain hyphen"},
		{regexp.MustCompile(`^[^#"']*[\[{][^"'\]}]*\w\?`), `has a ? between brackets: put that value in quotes`},
		{regexp.MustCompile(`^[^#"'{\[]*\w: [^#"'{\[]*:(?: |$)`), "has a second colon: put the value in quotes, or each key on a line of its own"},
	}
)

// explain looks for a usual slip near the line that the parser names, which is
// often that of the block around it, or of the line after.
func explain(text string, err error) *Error {
	place := placedError.FindStringSubmatch(err.Error())
	if place == nil {
		return &Error{Reason: err.Error()}
	}
	line, _ := strconv.Atoi(place[1])
	lines := strings.Split(text, "\n")
	if fault := straySpaces(lines); fault != nil {
		return fault
	}
	for i := max(0, line-2); i < len(lines); i++ {
		for _, cause := range causes {
			if cause.look.MatchString(lines[i]) && failsBy(lines[:min(len(lines), i+2)]) {
				return &Error{i + 1, "this line " + cause.reason}
			}
		}
		if i > line+searchedLines && line > 0 {
			break
		}
	}
	return &Error{line, fmt.Sprintf("cannot be read as YAML here or just below (%s): check the indents, brackets and quotes", strings.TrimPrefix(err.Error(), place[0]))}
}

// straySpaces finds the lines that keep the space of a "# " that was removed. They
// have an odd indent, and the text parses once that is made even.
func straySpaces(lines []string) *Error {
	var odd []int
	mended := slices.Clone(lines)
	for i, line := range lines {
		rest := strings.TrimLeft(line, " ")
		if (len(line)-len(rest))%2 == 1 && rest != "" && rest[0] != '#' {
			odd = append(odd, i+1)
			mended[i] = line[1:]
		}
	}
	if odd == nil || !parses(strings.Join(mended, "\n")) {
		return nil
	}
	const mostNamed = 10
	reason := fmt.Sprintf("%s is indented one space too far, as when a # is removed without the space after it: remove one space", sheet.Quote(strings.TrimSpace(lines[odd[0]-1])))
	for _, line := range odd[1:min(len(odd), mostNamed)] {
		reason += fmt.Sprintf(", and one on line %d", line)
	}
	return &Error{odd[0], reason}
}

// parses reports whether all of a text is YAML. Unmarshal would stop at the end of what
// it takes for the first document.
func parses(text string) bool {
	in := yaml.NewDecoder(strings.NewReader(text))
	for {
		if err := in.Decode(new(yaml.Node)); err != nil {
			return errors.Is(err, io.EOF)
		}
	}
}

// checkAliases refuses a document that its aliases multiply beyond what a file may hold.
func checkAliases(document *yaml.Node) *Error {
	// A key and its value are two nodes.
	const most = 2 * maxValues
	sizes, total := map[*yaml.Node]int{}, 0
	var count func(n *yaml.Node) *Error
	count = func(n *yaml.Node) *Error {
		before := total
		total += 1 + sizes[n.Alias]
		if total > most {
			return tooManyValues(n.Line)
		}
		for _, item := range n.Content {
			if err := count(item); err != nil {
				return err
			}
		}
		if n.Anchor != "" {
			sizes[n] = total - before
		}
		return nil
	}
	return count(document)
}

// searchedLines is how far below the parser's line a cause is looked for.
const searchedLines = 50

// failsBy reports whether the fault lies within these lines. Beyond a few pages it
// takes that for granted, so that the search stays linear.
func failsBy(lines []string) bool {
	return len(lines) > 10*searchedLines || !parses(strings.Join(lines, "\n"))
}

var (
	endsInDigit = regexp.MustCompile(`\d$`)
	digitsAfter = regexp.MustCompile(`^\d[\d.]*\D*$`)
	paddedGroup = regexp.MustCompile(`^0\d\d\b`)
	gluedKey    = regexp.MustCompile(`^\w+:[^\s/\\]`)
)

// tidy takes curly quotes off values, and finds the slips that YAML reads as
// something else without complaint. The node is the value of a key, if that is not empty.
func tidy(n *yaml.Node, key string) *Error {
	if n.Kind == yaml.MappingNode {
		joinAmounts(n, key)
	}
	if n.Kind == yaml.ScalarNode && n.Style == 0 {
		for _, quotes := range [][2]string{{"“", "”"}, {"‘", "’"}, {"„", "“"}} {
			if inner, opens := strings.CutPrefix(n.Value, quotes[0]); opens && strings.HasSuffix(inner, quotes[1]) {
				n.Value = strings.TrimSuffix(inner, quotes[1])
			}
		}
	}
	for i, item := range n.Content {
		isKey := n.Kind == yaml.MappingNode && i%2 == 0
		if isKey && item.Style == 0 && gluedKey.MatchString(item.Value) {
			return &Error{item.Line, fmt.Sprintf("%q has no space after its colon: add one", item.Value)}
		}
		if isKey && i > 0 && isCutOff(n.Content[i-1], item, n.Content[i+1]) {
			return splitNumber(n.Content[i-1], item)
		}
		itemKey := key
		if n.Kind == yaml.MappingNode && !isKey {
			itemKey = n.Content[i-1].Value
		}
		if err := tidy(item, itemKey); err != nil {
			return err
		}
	}
	return nil
}

// isCutOff reports whether a key is only the rest of the number before it.
func isCutOff(before, key, value *yaml.Node) bool {
	return value.Kind == yaml.ScalarNode && value.Value == "" && digitsAfter.MatchString(key.Value) && adjoin(before, key)
}

// joinAmounts puts together the £2,500 that YAML has cut in two between braces. Other
// numbers are left for an error, since 101,102 may be two codes.
func joinAmounts(mapping *yaml.Node, group string) {
	kept := mapping.Content[:0]
	for pair := range slices.Chunk(mapping.Content, 2) {
		last := len(kept) - 1
		if last > 0 && len(kept[last].Value) < longestNumber && isCutOff(kept[last], pair[0], pair[1]) && UnitOf(group+"."+kept[last-1].Value).Kind == Money {
			kept[last].Value += "," + pair[0].Value
		} else {
			kept = append(kept, pair...)
		}
	}
	mapping.Content = kept
}

// SplitNumber finds a number such as 1,000 or 0,5 that a comma has cut in two, in a
// list that is to hold numbers.
func SplitNumber(list *yaml.Node) *Error {
	spaced, joined := false, -1
	for i := 1; i < len(list.Content); i++ {
		before, item := list.Content[i-1], list.Content[i]
		switch {
		case !adjoin(before, item) || !digitsAfter.MatchString(item.Value):
			spaced = true
		case paddedGroup.MatchString(item.Value):
			return splitNumber(before, item)
		case before.Value == "0":
			joined = i
		}
	}
	if spaced && joined > 0 {
		return splitNumber(list.Content[joined-1], list.Content[joined])
	}
	return nil
}

// adjoin reports whether only a comma parts a number from what follows it.
func adjoin(a, b *yaml.Node) bool {
	return a.Style == 0 && a.Line == b.Line && b.Column == a.Column+len([]rune(a.Value))+1 && endsInDigit.MatchString(a.Value)
}

func splitNumber(a, b *yaml.Node) *Error {
	return &Error{a.Line, fmt.Sprintf(`between brackets, the comma cuts %s,%s in two: put it in quotes, or write it without a comma`, a.Value, b.Value)}
}
