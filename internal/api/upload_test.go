package api

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"mime/multipart"
	"net/http"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/store"
)

func form(t *testing.T, names ...string) (io.Reader, func(*http.Request)) {
	var body bytes.Buffer
	w := multipart.NewWriter(&body)
	for _, name := range names {
		part, err := w.CreateFormFile("file", name)
		testkit.Must(t, err)
		fmt.Fprint(part, "from a form")
	}
	testkit.Must(t, w.Close())
	return &body, header("Content-Type", w.FormDataContentType())
}

func TestUploadsLandWholeWhereASourceReadsThem(t *testing.T) {
	t.Parallel()
	s := newSite(t, tokens+`sources: [{path: "north/*.csv", plant: north}, {path: "south/*", plant: south}, {path: "*.yaml", plant: odd}]`)
	const post = "POST /api/v1/exports?"
	text := strings.NewReader
	s.ask(201, post+"name=March+1.csv&plant=north", text("first"))
	s.ask(201, post+"name=March+1.csv&plant=north", text("first"))
	s.ask(409, post+"name=March+1.csv&plant=north", text("second"))
	body, contentType := form(t, "Aufträge.xlsx")
	s.ask(201, post, body, contentType)

	body, contentType = form(t, "one.xlsx", "two.xlsx")
	s.ask(400, post, body, contentType)
	for _, name := range []string{"", "../a.csv", "a/b.csv", "a%5Cb.csv", ".hidden.csv", "a%00.csv"} {
		s.ask(400, post+"plant=south&name="+name, text("text"))
	}
	for _, query := range []string{"name=both.csv", "name=a.txt&plant=north", "name=a.csv&plant=west", "name=a.tmp", "name=delaytime.yaml&plant=odd"} {
		s.ask(422, post+query, text("text"))
	}
	s.ask(400, post+"name=empty.txt", text(""))
	s.ask(400, post+"name=cut.txt", io.MultiReader(text("half"), iotest.ErrReader(io.ErrUnexpectedEOF)))
	large := strings.Repeat("x", 1001)
	s.ask(413, post+"name=large.txt", text(large))
	s.ask(413, post+"name=chunked.txt", io.MultiReader(text(large)))

	// Once a run has read a file, the next night's may take its name.
	sum, _, _ := digest(text("first"))
	w, err := s.db.Lock(t.Context(), nil)
	testkit.Must(t, err)
	defer w.Unlock()
	_, err = w.Load(t.Context(), store.File{Path: "March 1.csv", SHA256: sum}, testdb.Rows(nil))
	testkit.Must(t, err)
	s.ask(201, post+"name=March+1.csv&plant=north", text("second"))

	got, folder := map[string]string{}, os.DirFS(s.folder)
	paths, err := fs.Glob(folder, "*/*")
	testkit.Must(t, err)
	for _, path := range paths {
		content, err := fs.ReadFile(folder, path)
		testkit.Must(t, err)
		got[path] = string(content)
	}
	if diff := cmp.Diff(map[string]string{"north/March 1.csv": "second", "south/Aufträge.xlsx": "from a form"}, got); diff != "" {
		t.Error(diff)
	}
}
