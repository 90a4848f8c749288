package api

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func TestTheBrowsersAddressWorksOnce(t *testing.T) {
	p := NewPrivate(http.NotFoundHandler(), "planner", model.NameAccount)
	for _, want := range []string{p.Path(), ""} {
		w := httptest.NewRecorder()
		p.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "http://127.0.0.1"+p.LaunchPath(), nil))
		testkit.Same(t, "it leads to", w.Header().Get("Location"), want)
	}
}
