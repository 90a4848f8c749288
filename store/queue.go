package store

import (
	"context"
	"time"
)

// River frees the job of a dead process only once the job's whole timeout has
// passed, and a load or a large class may rightly take an hour. So processes
// vouch for their jobs every few seconds, and a job that nobody vouches for is
// freed at once.

// VouchForJobs notes that these jobs of the work queue are still being worked.
func (s *Store) VouchForJobs(ctx context.Context, ids []int64) error {
	_, err := s.pool.Exec(ctx, `
		UPDATE `+QueueSchema+`.river_job SET attempted_at = now() WHERE id IN (
			SELECT id FROM `+QueueSchema+`.river_job WHERE id = ANY($1) AND state = 'running' FOR UPDATE SKIP LOCKED)`, ids)
	return err
}

// FreeLostJobs makes available again the running jobs that nobody has vouched
// for in so long, and returns their number. A lost attempt counts, but is never
// a job's last.
func (s *Store) FreeLostJobs(ctx context.Context, silence time.Duration) (int, error) {
	tag, err := s.pool.Exec(ctx, `
		UPDATE `+QueueSchema+`.river_job SET state = 'available', scheduled_at = now(), max_attempts = greatest(max_attempts, attempt + 1)
		WHERE id IN (
			SELECT id FROM `+QueueSchema+`.river_job WHERE state = 'running' AND attempted_at < now() - $1::interval FOR UPDATE SKIP LOCKED)`, silence)
	return int(tag.RowsAffected()), err
}
