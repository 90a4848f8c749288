package draft

import (
	"regexp"
	"slices"
	"sync"

	"github.com/delaytime/delaytime/model"
)

// typeWords are the words for a kind of work that leave little doubt.
var typeWords = sync.OnceValue(func() map[model.RecordType]*regexp.Regexp {
	return map[model.RecordType]*regexp.Regexp{
		model.PM:         regexp.MustCompile(whole(`p?pm|prevent(at)?iv[eao]s?|preventifs?|preventivemaintenance|wartung(en)?|vorbeugende?|praventive?`)),
		model.Inspection: regexp.MustCompile(whole(`insp|inspect(ed)?|inspections?|check(s|ed)?|predictive?|inspektion(en)?|prufung(en)?|inspeccion(es)?|predictiv[ao]|inspecao|inspecoes|preditiva|predictif|controles?`)),
		model.Failure: regexp.MustCompile(whole(`breakdowns?|emergency|failures?|failed|reactive|corrective|sto?e?rung(en)?|ausfall|ausfalle|korrektive?|` +
			`averias?|fall[ao]s?|emergencia|correc?tiv[ao]s?|falhas?|quebras?|pannes?|depannage|defaillances?|correctifs?|curati(f|ve)`)),
		model.Defect:      regexp.MustCompile(whole(`defects?|mangel|defectos?|defeitos?|anomalies?|anomalias?`)),
		model.Replacement: regexp.MustCompile(whole(`replacements?|replaced|austausch|sustitucion|reemplazo|substituicao|remplacement`)),
	}
})

var (
	// neutralWord changes nothing in a code's meaning.
	neutralWord = regexp.MustCompile(whole(`maintenance|maint|work|order|job|date|on|log|instandhaltung|datum|mantenimiento|mtto|fecha|manutencao|data|` +
		`daily|weekly|monthly|quarterly|annual|yearly|routine|mechanical|electrical|semanal|mensual|mensal|anual|mecanic[ao]|elec?tric[ao]`))
	// workWord is typical of a column of types, without saying which type.
	workWord = regexp.MustCompile(`repa(ir|ra)|overhaul|lubri|calibra|service|revis|planned|instandsetzung|melhoria|mejora|amelior|^(cm|em|bd)$`)
	doneWord = regexp.MustCompile(whole(`(work)?(closed?|complete?d?|comp|done|finished)|erledigt|abgeschlossen|geschlossen|fertig|` +
		`(cerrad|terminad|finalizad|completad|realizad|ejecutad|concluid|encerrad|fechad|executad)[ao]|(termine|cloture|realise|ferme|solde)e?|clos`))
	notDoneWord = regexp.MustCompile(whole(`open|pending|inprogress|cancell?ed|offen|storniert|(abiert|abert|cancelad|anulad)[ao]|pendi?ente|ouverte?|annulee?`))
	passWord    = regexp.MustCompile(whole(`pass(ed)?|ok|good|io|bien|conforme|aprobado|aprovado|bon`))
	failWord    = regexp.MustCompile(whole(`fail(ed)?|nok|notok|bad|nio|mal|(no|nao|non)conforme|rechazado|reprovado|mauvais`))
)

// Meaning returns the type that a code's words stand for, or nothing if there is
// any doubt: a word that is not known might be "not".
func Meaning(code string) (meaning model.RecordType) {
	for _, word := range wordsOf(code) {
		kind := typeOfWord(word)
		switch {
		case kind == "" && neutralWord.MatchString(word):
		case kind == "" || meaning != "" && kind != meaning:
			return ""
		default:
			meaning = kind
		}
	}
	return meaning
}

func typeOfWord(word string) model.RecordType {
	for kind, words := range typeWords() {
		if words.MatchString(word) {
			return kind
		}
	}
	return ""
}

// isTypeCode reports whether a value is like those in a column of types.
func isTypeCode(value string) bool {
	return len(value) < longText && slices.ContainsFunc(wordsOf(value), func(word string) bool { return typeOfWord(word) != "" || workWord.MatchString(word) })
}

// IsNotDone reports whether a status says that work is open or cancelled.
func IsNotDone(value string) bool { return notDoneWord.MatchString(keyOf(value)) }

func isDone(value string) bool   { return doneWord.MatchString(keyOf(value)) }
func isStatus(value string) bool { return isDone(value) || IsNotDone(value) }
func isPass(value string) bool   { return passWord.MatchString(keyOf(value)) }
func isFail(value string) bool   { return failWord.MatchString(keyOf(value)) }

// isChecklist reports whether a column holds the results of check points.
func (c *Column) isChecklist() bool { return c.share(isPass) > 0.5 && c.share(isFail) > 0 }
