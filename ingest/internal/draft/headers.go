package draft

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// wordsOf splits a text into words in lower case and without accents.
func wordsOf(text string) []string {
	bare := strings.Map(func(c rune) rune {
		if unicode.Is(unicode.Mn, c) {
			return -1
		}
		return unicode.ToLower(c)
	}, norm.NFKD.String(text))
	words := strings.FieldsFunc(bare, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	if len(words) > 1 {
		words = slices.DeleteFunc(words, particle.MatchString)
	}
	return words
}

var particle = regexp.MustCompile(`^(of|the|de|del|do|da|du|des|der|d|l|la|le|el|en|em)$`)

// keyOf runs a header's words together, so that "Nº de equipo" is noequipo.
func keyOf(header string) string { return strings.Join(wordsOf(header), "") }

// What people write in headers: English, German, Spanish, Portuguese and French.
const (
	thing = `(asset|equipment|equip|eqpt|eq|machine|vehicle|device|anlage|maschine|gera?e?t|betriebsmittel|fahrzeug|` +
		`equipo|maquina|maquinaria|activo|vehiculo|equipamento|ativo|veiculo|equipement|materiel|vehicule|actif|engin|appareil)(s|n|es)?`
	// vagueThing may as well be a unit of measure, or a trade.
	vagueThing = `(tag|unit|system|object|item|lift|elevator|pump|turbine|truck|bus|fleet|objekt|aggregat|unidad|unidade|frota|sistema|systeme)`
	place      = `((functional)?loc(ation)?|line|technischerplatz|linie|ubicacion(tecnica)?|linea|local(instalacao)?|linha|postetechnique|emplacement|ligne)`
	number     = `(id|n|no|nr|nro|num|number|nummer|numero|code|cod|codigo|tag|ref)`
	name       = `(name|description|desc|bezeichnung|nombre|descripcion|nome|descricao|nom|designation|libelle)`
	order      = `(wo|workorder|order|job|ticket|request|notification|auftrags?|meldungs?|ot|os|orden(trabajo|servicio)?|aviso|ordem(servico|trabalho)?|ordre(travail)?|bt|bontravail)`
	work       = `(work|maint|maintenance|event|activity|record|service|task|wartungs?|instandhaltungs?|arbeits?|ereignis|` +
		`mantenimiento|mtto|trabajo|actividad|manutencao|servico|atividade|evento|intervencion|intervencao|intervention|travail|` + order + `)`
	sort     = `(type|typ|art|kind|tipo|clase|nature)`
	grouping = `(class|category|group|model|family|klasse|gruppe|modell|clase|classe|categoria|grupo|modelo|familia|categorie|groupe|modele|famille)`
	plant    = `(plant|site|factory|werk|planta|fabrica|usine)`
	part     = `(comp|component|subassembly|bauteil|baugruppe|komponente|componente|composant|organe)`
	jobPlan  = `(jobplan|tasklist|pmtask|standardjob|arbeitsplan|hojaruta|listatarefas|gamme)`
	schedule = `(maintenanceplan|maintplan|pmschedule|wartungsplan|planmantenimiento|planomanutencao|planmaintenance|planentretien)`
	cycle    = `(interval|frecuencia|frequen|periodici|cycle|zyklus|ciclo)`
	required = `(required|statutory|legal|mandatory|regulatory|gesetzlich|obligat|obrigat|reglement)`

	finished = `finish|complet|close|done|performed|erledigt|abgeschlossen|abschluss|ende$|cierre|termino|finaliza|realiza|ejecu|execu|conclu|encerra|cloture|realis|(fecha|data|date)(fin|fim)`
	failed   = `fail|break|occur|sto?e?rung|ausfall|averia|falla|fallo|falha|quebra|ocorr|panne|defaill`
	reported = `report|raised|request|creat|open|gemeldet|erstellt|creacion|solicit|apertura|abertura|criacao|demande|signal`
)

// with matches two words in either order.
func with(a, b string) string { return `(` + a + b + `|` + b + a + `)` }

func whole(pattern string) string { return `^(` + pattern + `)$` }

func patterns(texts ...string) (all []*regexp.Regexp) {
	for _, text := range texts {
		all = append(all, regexp.MustCompile(text))
	}
	return all
}

// hint says how to recognise the column of one setting.
type hint struct {
	setting string
	// fits tests the values, and names are the headers, the likeliest first.
	fits  func(*Column) bool
	names []*regexp.Regexp
}

type vocabulary struct {
	asset, time, failedAt, status, kind hint
	// shared apply to every file, orders to work orders and register to a register.
	shared, orders, register []hint
	// notWhenDone marks the dates that are no work's own.
	notWhenDone, reported, clock, label, codes, person *regexp.Regexp
}

// headers is compiled on first use, which only init makes.
var headers = sync.OnceValue(func() *vocabulary {
	isName := (*Column).isName
	isNumber := (*Column).isNumber
	isDate := (*Column).isDate
	isRecurring := func(c *Column) bool { return c.isName() && !c.isKey() }
	return &vocabulary{
		asset: hint{"asset", isName, patterns(whole(with(thing, number)), whole(thing), whole(with(vagueThing, number)), thing+number+`$`,
			whole(with(thing, name)), whole(vagueThing+name+`?`), whole(with(place, number+`?`)))},
		// When work was done says more than when it was asked for.
		time:     hint{"time", isDate, patterns(finished, failed, reported, `start|begin|inicio|debut`, `date|time|datum|zeit|fecha|data|when|day|dia$|jour`)},
		failedAt: hint{"time", isDate, patterns(failed, reported)},
		status:   hint{"", (*Column).hasCodes, patterns(`status|statut|estatus|situacao`, `^(state|stage|estado|etat|zustand)`+order+`?$`)},
		kind: hint{"type", (*Column).hasCodes, patterns(whole(with(work+`?`, sort)+number+`?`), whole(`(is)?(preventive|preventative|planned|pm|breakdown)`),
			`type|tipo|categor|art$`, whole(work), whole(`result|outcome|ergebnis|resultado|resultat`))},
		shared: []hint{
			{"plant", isName, patterns(whole(with(plant, `(`+number+`|`+name+`)?`)))},
			{"class", isName, patterns(whole(with(thing, `(`+grouping+`|`+sort+`)`)), whole(`class|model|modell|modelo|modele|familia|famille`))},
		},
		orders: []hint{
			{"parent_id", isName, patterns(whole(`(parent|superior|origin|originating|followupto)`+order+`?`+number+`?`), whole(order+`(superior|origen|origem|origine)`))},
			{"id", func(c *Column) bool { return c.isKey() && c.isName() }, patterns(whole(with(order, number)), whole(`id`), whole(order))},
			{"id", func(c *Column) bool { return c.isKey() && c.isName() && !c.isRowNumber() }, patterns(whole(number))},
			{"component", isName, patterns(whole(with(part, `(`+number+`|`+name+`)?`)))},
			{"defects_found", (*Column).isQuantity, patterns(whole(`(` + number + `|anzahl|nb|nombre|qtd)?(defects|faults|findings|ma?e?ngel|befunde|defectos|hallazgos|defeitos|anomalias|defauts|anomalies)(found|encontrados)?`))},
			{"downtime_hours", (*Column).isLengthOfTime, patterns(`downtime|outage|ausfall|stillstand|(tiempo|tempo|horas|duracion)(maquina)?(parad[ao]|paro|inactiv|muerto)|(temps|duree|heures)arret`)},
			{"cost", (*Column).isQuantity, patterns(`^(total|actual)+costs?|^gesamtkosten|^(costos?|costes?|custos?|couts?|valor)(total|real)`, `^(cost|kosten|costo|coste|custo|cout|importe|montant)s?\pL{0,3}$`)},
			{"meter_hours", isNumber, patterns(`^(hourmeter|meterhours|(run|running|operating|engine)hours|betriebsstunden|horometro|horimetro|compteurhoraire|heuresmarche)`)},
			{"meter", isNumber, patterns(`^(odometer|mileage|kilometerstand|kmstand|odometro|hodometro|kilometraje|quilometragem|kilometrage)`, whole(`km`))},
			{"task", isRecurring, patterns(whole(with(jobPlan, `(`+number+`|`+name+`)?`)+`|jpnum`), whole(with(`(task|pm|tarea|tarefa|tache)`, `(name|nombre|nome|nom)`)))},
			{"task", func(c *Column) bool { return isRecurring(c) && !c.isText() }, patterns(whole(`task`))},
			{"pm_number", isRecurring, patterns(whole(with(`pm`, number) + `|` + with(schedule, number+`?`)))},
			{"description", isName, patterns(whole(with(work+`?`, `(description|desc|summary|title|text|beschreibung|kurztext|descripcion|descricao|libelle)`)))},
		},
		register: []hint{
			{"class", isName, patterns(whole(sort + `|` + grouping))},
			{"parent", isName, patterns(whole(with(`(parent|superior|ubergeordnete?[rs]?|padre|pai|pere)`, thing+`?`) + number + `?`))},
			{"in_service", isDate, patterns(`install|instala|inservice|^(date)?commission|startup|inbetriebnahme|puestamarcha|fechaalta|entradaoperacao|miseservice`)},
			{"retired", isDate, patterns(`retire|decommission|dispos|scrap|outservice|stillleg|ausserbetrieb|baja|baixa|desativa|reforme|horsservice`)},
			{"required_interval_days", (*Column).isCycle, patterns(with(required+`.*`, cycle+`.*`))},
			{"planned_interval_days", (*Column).isCycle, patterns(`(interval|frecuencia|frequen|periodici).*(days|weeks|months|tagen?|wochen|monaten?|dias|semanas|meses|jours|semaines|mois)$`, `interval(l|o|le)?$`)},
			{"planned_interval_days", func(c *Column) bool { return c.isCycle() && c.isTag() }, patterns(cycle)},
			{"planned_interval_days", (*Column).isFrequency, patterns(``)},
		},
		notWhenDone: regexp.MustCompile(`due|plan|target|sched|next|modif|updat|chang|export|warrant|purchas|install|inservice|commission|startup|retire|dispos|scrap|` +
			`inbetrieb|fa?e?llig|nachste|stillleg|ausserbetrieb|program|previs|prevu|proxim|prochain|venci|echeance|instala|puestamarcha|fechaalta|baja|baixa|` +
			`entradaoperacao|miseservice|horsservice|reforme|garant|compra|achat|kauf`),
		reported: regexp.MustCompile(failed + `|` + reported),
		clock:    regexp.MustCompile(`^(.*time|.*zeit|hora|heure)`),
		label:    regexp.MustCompile(name + `|text|label`),
		codes:    regexp.MustCompile(`typ|tipo|reason|caus|motiv|grund|ursache|categor|clas|kind|cod|prevent|planned|status|result|` + failed),
		person:   regexp.MustCompile(`by$|user|technic|tecnic|techniker|mechanic|operator|operador|respons|crew|shift|turno|schicht|priori`),
	}
})
