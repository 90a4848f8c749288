package terms

import (
	"regexp"
	"testing"
)

func TestPattern(t *testing.T) {
	for _, c := range []struct{ words, finds, misses []string }{
		{[]string{"pin", "Pins"}, []string{"PIN", "two pins.", "pin3"}, []string{"spin", "pinion", "épin"}},
		{[]string{"o ring", "a/c"}, []string{"O-ring", "oring", "A/C off", "AC"}, []string{"boring", "back"}},
		{[]string{"o\u0308l"}, []string{"ÖL fehlt"}, []string{"Heizöl", "Ölwanne"}},
		{[]string{"вал"}, []string{"ВАЛ погнут"}, []string{"подвал", "валик"}},
		{[]string{"नल"}, []string{"नल खराब"}, []string{"नली खराब"}},
		{[]string{"İplik"}, []string{"İplik koptu"}, nil},
		{[]string{"轴承", "plc"}, []string{"更换轴承了", "PLC off"}, []string{"轴", "plcs"}},
		{[]string{"250 hr"}, []string{"250hr", "PM250-HR"}, []string{"1250 hr", "2500 hr", "250 5 hr"}},
		{[]string{"weekly * check"}, []string{"Weekly P-7 check"}, []string{"weekly recheck"}},
		{[]string{"(belt", `\`, "* a * * b *"}, []string{"belt", "a x b"}, []string{"x"}},
		{[]string{"", " ", "*", "*-*", "?"}, nil, []string{"", "a", "*"}},
		{nil, nil, []string{"", "a"}},
	} {
		pattern := regexp.MustCompile(Pattern(c.words))
		for _, text := range c.finds {
			if !pattern.MatchString(text) {
				t.Errorf("%s misses %q", pattern, text)
			}
		}
		for _, text := range c.misses {
			if pattern.MatchString(text) {
				t.Errorf("%s finds %q", pattern, text)
			}
		}
	}
}
