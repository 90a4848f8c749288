package terms

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// cross fills each of some forms with each of some words. Both are lists with bars between.
func cross(forms, words string) (texts []Text) {
	for form := range strings.SplitSeq(forms, "|") {
		for word := range strings.SplitSeq(words, "|") {
			texts = append(texts, Text{strings.ReplaceAll(form, "_", word), 2})
		}
	}
	return texts
}

// firstMatch applies groups as the settings would.
func firstMatch(groups []Group, text string) string {
	for _, g := range groups {
		if regexp.MustCompile(g.Pattern).MatchString(text) {
			return g.Name
		}
	}
	return ""
}

// check compares the names, and what a caller can count for itself.
func check(t *testing.T, propose func([]Text, int) []Group, texts []Text, want string) []Group {
	t.Helper()
	groups := propose(texts, 20)
	rows := counts{}
	for _, text := range texts {
		rows[firstMatch(groups, text.Text)] += text.Rows
	}
	var names []string
	for _, g := range groups {
		names = append(names, g.Name)
		if g.Rows != rows[g.Name] || g.Pattern != Pattern(g.Words) || firstMatch(groups, g.Examples[0]) != g.Name {
			t.Errorf("%+v does not fit its pattern, which takes %d rows", g, rows[g.Name])
		}
	}
	if diff := cmp.Diff(slices.Sorted(strings.SplitSeq(want, "|")), slices.Sorted(slices.Values(names))); diff != "" {
		t.Error(diff)
	}
	backwards := slices.Clone(texts)
	slices.Reverse(backwards)
	if diff := cmp.Diff(groups, propose(backwards, 20)); diff != "" {
		t.Error("the order of the texts matters:", diff)
	}
	return groups
}

func TestPartsInManyLanguages(t *testing.T) {
	for _, c := range []struct{ language, forms, parts string }{
		{"English", "Replace left _|_ leaking|CV-12 rear _ broken|repair _ on mixer 4|noisy _", "bearing|gearbox|valve|limit switch"},
		{"German", "_ defekt|_ links tauschen|Linie 3: _ undicht|_ an der Anlage prüfen", "lager|getriebe|kühler|keilriemen"},
		{"Spanish", "Cambiar _ lado izquierdo|Fuga en _|_ no funciona|Reparación de _ B-12", "válvula|bomba|rodamiento|cinta transportadora"},
		// No list has the rest.
		{"Finnish", "Vaihda _|_ vuotaa|_ rikki|Korjaa _", "laakeri|pumppu|venttiili|hihna|moottori|letku"},
		{"Russian", "Заменить _|_ шумит|_ течёт|Проверить _", "насос|подшипник|клапан|ремень|редуктор|фильтр"},
		{"Hindi", "_ बदलें|_ खराब|_ टूटा", "पंप|मोटर|वाल्व|बेल्ट|पंखा|नली"},
		{"Chinese", "更换_|_损坏|检修_|_异响", "轴承|液压泵|电机|皮带|阀门|减速机"},
		{"Japanese", "_を交換|_の故障|_から異音", "ポンプ|軸受|ベルト|電動機|配管|バルブ"},
	} {
		t.Run(c.language, func(t *testing.T) { check(t, Parts, cross(c.forms, c.parts), c.parts) })
	}
}

func TestSpellingsShareAGroup(t *testing.T) {
	texts := slices.Concat(
		cross("Replace _|tilt _ leaking|lift _ bent|_ seized|check _", "cylinder|cyl|battery|gearbox|pin"),
		cross("Replace _", "cylinders|cylidner|batteries|battéry|gear box|pins"),
		cross("_ worn|drive _ chipped", "pinion"),
	)
	groups := Parts(texts, 20)
	for text, want := range map[string]string{
		"CYL": "cylinder", "cylinders": "cylinder", "cylidner": "cylinder", "batteries": "battery",
		"battéry": "battery", "gear-box": "gearbox", "pins": "pin", "pinion": "pinion",
	} {
		if got := firstMatch(groups, text); got != want {
			t.Errorf("%s is in %q, not %q", text, got, want)
		}
	}
}

func TestThePartComesBeforeItsPlace(t *testing.T) {
	english := cross("_", "mast hose burst|replace hose on mast|hose leaking|mast cracked|weld mast|horn dead")
	if got := firstMatch(check(t, Parts, english, "hose|mast|horn"), "mast hose"); got != "hose" {
		t.Errorf("a mast hose is in %q", got)
	}
	spanish := cross("_", "cambiar sello de la bomba|sello bomba roto|sello dañado|reparar bomba|bomba con ruido|falla correa")
	if got := firstMatch(check(t, Parts, spanish, "sello|bomba|correa"), "sello de bomba"); got != "sello" {
		t.Errorf("a pump's seal is in %q", got)
	}
}

func TestJobs(t *testing.T) {
	const ids = "P-101|AHU-07|FN22|2024-03-05|SN 88412907|Compressor 4|Compressor 12"
	for _, c := range []struct{ name, forms, words, want string }{
		{"English", "Monthly vibration route _|_ 250 hr service|_ 250HRS SERVICE|500 hr service _|Annual _ inspection|_ inspection", ids,
			"monthly vibration route|250 hr service|500 hr service|annual inspection|inspection"},
		{"named machines", "Weekly belt check _|Monthly belt check _|_ oil sample", "crusher|stacker|screen|feeder|mill|kiln",
			"weekly belt check|monthly belt check|oil sample"},
		{"letters", "A service _|B service _|PM500 _|PM1000 _", "T-12|T-13|T-27", "a service|b service|pm 500|pm 1000"},
		{"German", "Wartung 500 Std _|Wartung 1000 Std _|Jährliche Prüfung _", "K-12|K-31|03.05.2024", "wartung 500 std|wartung 1000 std|jährliche prüfung"},
		{"Spanish", "Cambio de aceite _|_ inspección mensual", "B-12|B-14|TR07", "cambio de aceite|inspección mensual"},
		{"Finnish", "_ huolto 250 tuntia|_ huolto 500 tuntia|Öljyn vaihto _", "K-12|P-31|M77", "huolto 250 tuntia|huolto 500 tuntia|öljyn vaihto"},
		{"Russian", "Ежемесячный осмотр _|Замена масла _", "Н-12|Н-14|К7", "ежемесячный осмотр|замена масла"},
		{"Chinese", "_ 月度点检|_ 年度大修|_ 250小时保养|_ 500小时保养", "P-12|P-14|K7", "月度点检|年度大修|250 小时保养|500 小时保养"},
	} {
		t.Run(c.name, func(t *testing.T) { check(t, Jobs, cross(c.forms, c.words), c.want) })
	}
}

func TestNothingComesOfNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var hex, orders, letters []Text
	for i := range 3000 {
		hex = append(hex, Text{fmt.Sprintf("%08x-%04x", random.Uint32(), random.IntN(1<<16)), 1})
		orders = append(orders, Text{fmt.Sprintf("WO-%d", 1000+i), 3})
		letters = append(letters, Text{nonsense(random, 8), 1})
	}
	for name, texts := range map[string][]Text{
		"none": nil, "blank": {{"", 9}, {" ", 9}, {"--", 9}}, "one text": {{"Pump repair", 90}, {"PUMP REPAIR", 9}, {"", 4}},
		"hex": hex, "orders": orders, "letters": letters,
	} {
		if groups := slices.Concat(Parts(texts, 30), Jobs(texts, 30)); len(groups) > 0 {
			t.Errorf("%s: %+v", name, groups)
		}
	}
}

func TestMostIsKept(t *testing.T) {
	texts := cross("Replace _|_ broken", "belt|chain|valve|motor")
	for most := -1; most < 4; most++ {
		if len(Parts(texts, most)) != max(most, 0) || len(Jobs(texts, most)) != max(most, 0) {
			t.Errorf("at most %d gives another number", most)
		}
	}
}

func FuzzRowsAreWhatThePatternsTake(f *testing.F) {
	f.Add("ΙΜΆΝΤΑΣ κομμένος", "İplik 250h a/c", "更换\xffー轴承 ½")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		texts := tidy([]Text{{a, 2}, {b, 3}, {c, 4}, {a + " " + b, 5}})
		for _, groups := range [][]Group{Parts(texts, 5), Jobs(texts, 5)} {
			rows := counts{}
			for _, text := range texts {
				rows[firstMatch(groups, text.Text)] += text.Rows
			}
			for _, g := range groups {
				rows[g.Name] -= g.Rows
			}
			for _, g := range groups {
				if rows[g.Name] != 0 {
					t.Errorf("%+v is out by %d rows", g, rows[g.Name])
				}
			}
		}
	})
}

func nonsense(random *rand.Rand, length int) string {
	letters := make([]byte, length)
	for i := range letters {
		letters[i] = byte('a' + random.IntN(26))
	}
	return string(letters)
}

func Benchmark100000Texts(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	nouns := make([]string, 5000)
	for i := range nouns {
		nouns[i] = nonsense(random, 4+random.IntN(6))
	}
	zipf := rand.NewZipf(random, 1.2, 3, uint64(len(nouns)-1))
	forms := []string{"Replace left %s %s on EX%d", "%s %s leaking, order %d", "Monthly %s inspection %s P-%d"}
	texts := make([]Text, 100000)
	for i := range texts {
		texts[i] = Text{fmt.Sprintf(forms[i%len(forms)], nouns[zipf.Uint64()], nouns[zipf.Uint64()], i), 1}
	}
	for name, propose := range map[string]func([]Text, int) []Group{"Parts": Parts, "Jobs": Jobs} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				propose(texts, 30)
			}
		})
	}
}
