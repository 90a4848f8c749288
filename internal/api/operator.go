package api

import (
	"context"
	"errors"
	"io"
	"net/http"
	"time"

	"github.com/delaytime/delaytime/store"
)

// Operator does for the pages what only the server's own token allows.
type Operator struct{ server *server }

// Limit readies a request that brings exports: it bounds their size, and allows time for them.
func (o *Operator) Limit(w http.ResponseWriter, r *http.Request) {
	_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(uploadTime)) // else the server's own holds
	r.Body = http.MaxBytesReader(w, r.Body, o.server.largestUpload())
}

// Upload puts an export where the next run will find it. The plant may be empty.
func (o *Operator) Upload(ctx context.Context, name, plant string, content io.Reader) error {
	_, err := o.server.receive(ctx, name, plant, content)
	return err
}

// StartRun queues a run.
func (o *Operator) StartRun(ctx context.Context) (store.Run, error) { return o.server.StartRun(ctx) }

// Refusal returns the status and the words of an [Operator]'s error, if that is the caller's to mend.
func Refusal(err error) (status int, reason string, refused bool) {
	p, refused := errors.AsType[*problem](err)
	if !refused {
		return 0, "", false
	}
	return p.Status, p.Detail, true
}
