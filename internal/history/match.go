package history

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// MaxGroups is the most groups that a class has. The last takes any tasks that are left over.
const MaxGroups = 8

// Group is the like tasks of a class, at most one on each asset.
type Group struct {
	Name string
	// Odd is true of the group of one-off jobs and left-over tasks, which gets no advice.
	Odd bool

	tasks []*Task
	// look is that of its first task, if its tasks do not share a name.
	look *look
}

// look is what tells a task from an asset's others, where its name does not.
type look struct {
	kind             model.RecordType
	words            []string
	interval, amount float64
}

func lookOf(t *Task, asset string) *look {
	l := &look{kind: t.Type, interval: t.Days}
	var costs []float64
	for _, o := range t.Orders {
		if o.Cost != nil && *o.Cost > 0 {
			costs = append(costs, *o.Cost)
		}
	}
	wordsOf := func(text string) []string {
		return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
	}
	for _, word := range wordsOf(t.Name + " " + t.Orders[len(t.Orders)-1].Description) {
		if len(word) > 2 && !slices.Contains(l.words, word) && !slices.Contains(wordsOf(asset), word) {
			l.words = append(l.words, word)
		}
	}
	l.amount = numeric.Median(costs)
	return l
}

// distance is 1 for tasks with no word in common, or whose costs differ by a factor of e.
// Like tasks are often done at different intervals, so those count for less.
func (l *look) distance(other *look) (d float64) {
	const perInterval = 0.35
	apart := func(a, b float64) float64 {
		if a == 0 || b == 0 {
			return 0
		}
		return math.Abs(math.Log(a / b))
	}
	shared := 0
	for _, word := range l.words {
		if slices.Contains(other.words, word) {
			shared++
		}
	}
	if all := len(l.words) + len(other.words) - shared; all > 0 {
		d = 1 - float64(shared)/float64(all)
	}
	if l.kind != other.kind {
		d += 0.5
	}
	return d + apart(l.amount, other.amount) + perInterval*apart(l.interval, other.interval)
}

// match puts each task in a group: by name where assets share one, else by its look.
func (c *Class) match() {
	byName := map[string][]*Task{}
	for _, a := range c.Assets {
		for _, t := range a.visited() {
			byName[t.Name] = append(byName[t.Name], t)
		}
	}
	grouped := map[*Task]*Group{}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		// One PM may serve a whole route, but its number says nothing of the next route's.
		if tasks := byName[name]; tasks[0].ByType() || len(c.Assets) == 1 || len(tasks) > 1 && name != tasks[0].PMNumber {
			c.Groups = append(c.Groups, &Group{Name: name, tasks: tasks})
			for _, t := range tasks {
				grouped[t] = c.Groups[len(c.Groups)-1]
			}
		}
	}
	// The assets with most tasks show what there are. Their names must not matter.
	for _, a := range slices.SortedStableFunc(slices.Values(c.Assets), func(a, b *Asset) int {
		return cmp.Or(len(b.Tasks)-len(a.Tasks), len(b.Orders)-len(a.Orders), a.Opens.Compare(b.Opens))
	}) {
		c.matchByLook(a.Register.Name, slices.DeleteFunc(a.visited(), func(t *Task) bool { return grouped[t] != nil }))
	}
	c.rank()
}

// matchByLook pairs an asset's tasks with groups, the nearest first, and starts new groups for the rest.
func (c *Class) matchByLook(asset string, tasks []*Task) {
	const farthest = 1.5
	looks := map[*Task]*look{}
	for _, t := range tasks {
		looks[t] = lookOf(t, asset)
	}
	free := slices.DeleteFunc(slices.Clone(c.Groups), func(g *Group) bool { return g.look == nil })
	for len(tasks) > 0 {
		task := 0
		group := -1
		least := farthest
		if len(c.Groups) >= MaxGroups-1 {
			least = math.Inf(1)
		}
		for i, t := range tasks {
			for j, g := range free {
				if d := looks[t].distance(g.look); d < least {
					task = i
					group = j
					least = d
				}
			}
		}
		if t := tasks[task]; group < 0 {
			c.Groups = append(c.Groups, &Group{Name: t.Name, tasks: []*Task{t}, look: looks[t]})
		} else {
			g := free[group]
			g.look.words = slices.DeleteFunc(g.look.words, func(word string) bool { return !slices.Contains(looks[t].words, word) })
			g.tasks, free = append(g.tasks, t), slices.Delete(free, group, group+1)
		}
		tasks = slices.Delete(tasks, task, task+1)
	}
}

// rank puts the groups in order of what they find, then of what is spent on them, and names them.
func (c *Class) rank() {
	type work struct{ found, spent, visits float64 }
	done := map[*Group]work{}
	for _, g := range c.Groups {
		var w work
		for _, t := range g.tasks {
			for _, o := range t.Orders {
				w = work{w.found + float64(max(o.Found, 0)), w.spent + nullable.OrZero(o.Cost), w.visits + 1}
			}
		}
		done[g] = w
	}
	slices.SortStableFunc(c.Groups, func(a, b *Group) int {
		return cmp.Or(cmp.Compare(done[b].found, done[a].found), cmp.Compare(done[b].spent, done[a].spent), cmp.Compare(done[b].visits, done[a].visits))
	})
	odd, taken := &Group{Name: "other jobs", Odd: true}, map[string]bool{}
	if len(c.Groups) >= MaxGroups {
		for _, g := range c.Groups[MaxGroups-1:] {
			odd.tasks = append(odd.tasks, g.tasks...)
		}
		c.Groups = c.Groups[:MaxGroups-1]
	}
	if odd.tasks != nil || slices.ContainsFunc(c.Assets, func(a *Asset) bool { return a.oneOffs != nil }) {
		c.Groups = append(c.Groups, odd)
	}
	for i, g := range c.Groups {
		for _, t := range g.tasks {
			t.Group = i
		}
		if name := g.commonName(); !taken[name] {
			g.Name = name
		}
		taken[g.Name] = true
	}
}

// commonName is the words that its tasks share, or else says how often they are done.
func (g *Group) commonName() string {
	if g.look == nil || !slices.ContainsFunc(g.tasks, func(t *Task) bool { return t.Name != g.Name }) {
		return g.Name
	}
	if len(g.look.words) > 0 {
		return strings.Join(g.look.words, " ")
	}
	var days []float64
	for _, t := range g.tasks {
		days = append(days, t.Days)
	}
	return "PM every " + say.Days(numeric.Median(days))
}
