package store

import "github.com/delaytime/delaytime/model"

// packedTasks are the columns tasks and task_outlooks.
type packedTasks struct {
	tasks    []packedTask
	outlooks []float32
}

type packedTask struct {
	model.TaskAdvice
	// Figures is how many of the packed outlooks' figures are its own.
	Figures int `json:"figures"`
}

func packTasks(tasks []model.TaskAdvice) (p packedTasks) {
	for _, t := range tasks {
		own := packOutlooks(t.Outlooks)
		p.tasks = append(p.tasks, packedTask{t, len(own)})
		p.outlooks = append(p.outlooks, own...)
	}
	return p
}

func (p packedTasks) unpack() (tasks []model.TaskAdvice) {
	rest := p.outlooks
	for _, t := range p.tasks {
		n := min(t.Figures, len(rest))
		t.Outlooks = unpackOutlooks(rest[:n])
		rest = rest[n:]
		tasks = append(tasks, t.TaskAdvice)
	}
	return tasks
}

// taskChange is the advice to change one task. It is kept as long as its run, to be set beside the outcome.
type taskChange struct {
	Task   string   `json:"task"`
	Before *float64 `json:"before"`
	After  *float64 `json:"after"`
	Saving *float64 `json:"saving"`
}

// taskChanges returns nil for a single task, whose advice is the recommendation's.
func taskChanges(tasks []model.TaskAdvice) (changes []taskChange) {
	for _, t := range tasks {
		if len(tasks) > 1 && (t.Action == model.Shorten || t.Action == model.Lengthen) {
			changes = append(changes, taskChange{
				Task:   t.Task,
				Before: t.CurrentIntervalDays,
				After:  t.RecommendedIntervalDays,
				Saving: t.ExpectedSavingPerYear,
			})
		}
	}
	return changes
}
