package api

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

const (
	defaultLimit = 500
	largestLimit = 5000
)

// query reads a request's parameters, and keeps the first mistake. One that is
// never asked for is a mistake too: a misspelt filter must not select everything.
type query struct {
	values url.Values
	asked  []string
	wrong  *problem
}

func queryOf(r *http.Request) *query {
	values, err := url.ParseQuery(r.URL.RawQuery)
	q := &query{values: values}
	if err != nil {
		q.fail("The query cannot be read: %v.", err)
	}
	return q
}

func (q *query) fail(format string, args ...any) {
	q.wrong = cmp.Or(q.wrong, refuse(http.StatusBadRequest, format, args...))
}

func (q *query) text(name string) string {
	q.asked = append(q.asked, name)
	if len(q.values[name]) > 1 {
		q.fail("%s is given more than once: keep one.", name)
	}
	return q.values.Get(name)
}

// number returns 0 if the parameter is not given.
func (q *query) number(name string) int64 {
	text := q.text(name)
	n, err := strconv.ParseInt(text, 10, 64)
	if text != "" && (err != nil || n < 1) {
		q.fail("%s is %q: give a whole number from 1 up.", name, text)
	}
	return n
}

func (q *query) limit() int { return int(min(cmp.Or(q.number("limit"), defaultLimit), largestLimit)) }

func choice[T ~string](q *query, name string, choices ...T) T {
	value := T(q.text(name))
	if value != "" && !slices.Contains(choices, value) {
		q.fail("%s is %q: give one of %v.", name, value, choices)
	}
	return value
}

// cursor returns the key of the last row of the page before, or the zero key.
func cursor[K any](q *query) (key K) {
	if text := q.text("cursor"); text != "" {
		if packed, err := base64.RawURLEncoding.DecodeString(text); err != nil || json.Unmarshal(packed, &key) != nil {
			q.fail("The cursor cannot be read: follow the Link header as it stands.")
		}
	}
	return key
}

// err is called once every parameter has been asked for.
func (q *query) err() error {
	for name := range q.values {
		if !slices.Contains(q.asked, name) {
			q.fail("There is no parameter %q here. There are: %s.", name, cmp.Or(strings.Join(q.asked, ", "), "none"))
		}
	}
	if q.wrong != nil {
		return q.wrong
	}
	return nil
}

// page takes up to limit+1 rows. It returns the first limit, and links to the
// next page if there was one over.
func page[R, K any](w http.ResponseWriter, r *http.Request, rows []R, limit int, keyOf func(*R) K) []R {
	if len(rows) <= limit {
		return rows
	}
	packed, _ := json.Marshal(keyOf(&rows[limit-1])) // keys are numbers and text
	next := r.URL.Query()
	next.Set("cursor", base64.RawURLEncoding.EncodeToString(packed))
	w.Header().Set("Link", fmt.Sprintf(`<%s?%s>; rel="next"`, r.URL.Path, next.Encode()))
	return rows[:limit]
}
