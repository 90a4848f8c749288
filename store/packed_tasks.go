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
		p.tasks, p.outlooks = append(p.tasks, packedTask{t, len(own)}), append(p.outlooks, own...)
	}
	return p
}

func (p packedTasks) unpack() (tasks []model.TaskAdvice) {
	for _, t := range p.tasks {
		n := min(t.Figures, len(p.outlooks))
		t.Outlooks, p.outlooks = unpackOutlooks(p.outlooks[:n]), p.outlooks[n:]
		tasks = append(tasks, t.TaskAdvice)
	}
	return tasks
}
