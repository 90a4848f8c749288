package schedule

import (
	"context"
	"time"

	"github.com/riverqueue/river/rivertype"
)

// track notes a job for as long as it is being worked.
func (s *Service) track(ctx context.Context, job *rivertype.JobRow, work func(context.Context) error) error {
	s.working.Store(job, job.ID)
	defer s.working.Delete(job)
	return work(ctx)
}

// keepJobsAlive vouches for this process's jobs, and frees those of any process
// that has stopped vouching for its own.
func (s *Service) keepJobsAlive(ctx context.Context) {
	db, silence := s.pipeline.Store, s.pipeline.Config.Runs.LostAfter
	// Often enough for the shortest silence that another process is likely to allow.
	pause := min(silence/4, 2*time.Second)
	// When the database comes back, the others first get time to speak up.
	inTouchSince := time.Now()
	for sleep(ctx, pause) {
		var ids []int64
		for _, id := range s.working.Range {
			ids = append(ids, id.(int64))
		}
		err := db.VouchForJobs(ctx, ids)
		if err == nil && time.Since(inTouchSince) > 2*pause {
			var freed int
			freed, err = db.FreeLostJobs(ctx, silence)
			if freed > 0 {
				s.log.Warn("took over the jobs of a process that has gone silent", "jobs", freed)
			}
		}
		if err != nil {
			inTouchSince = time.Now()
		}
	}
}
