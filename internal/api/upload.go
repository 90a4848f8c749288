package api

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"mime"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/ingest"
)

// uploadTime bounds how long a client may take over one file.
const uploadTime = 30 * time.Minute

// exportName admits no path, and nothing that a shell or Windows would stumble on.
var exportName = regexp.MustCompile(`^[\pL\pN][\pL\pM\pN ._()+,=-]{0,100}\.[A-Za-z0-9]{1,8}$`)

// receipt describes an export that has been stored.
type receipt struct {
	File   string `json:"file"`
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// upload puts an export where the next run will find it, whole or not at all.
func (s *server) upload(w http.ResponseWriter, r *http.Request) error {
	q := queryOf(r)
	name, plant := q.text("name"), q.text("plant")
	if err := q.err(); err != nil {
		return err
	}
	if r.ContentLength > s.largestUpload() {
		return s.unreadable(&http.MaxBytesError{})
	}
	(&Operator{s}).Limit(w, r)
	content, formName, err := contentOf(r)
	if err != nil {
		return s.unreadable(err)
	}
	stored, err := s.receive(r.Context(), cmp.Or(name, formName), plant, content)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusCreated, stored)
}

func (s *server) largestUpload() int64 { return int64(s.Config.Server.MaxUploadMB * 1e6) }

func (s *server) receive(ctx context.Context, name, plant string, content io.Reader) (receipt, error) {
	path, err := placeFor(s.Config, name, plant)
	if err != nil {
		return receipt{}, err
	}
	stored, err := s.save(ctx, path, content)
	if err == nil {
		s.Log.Info("export uploaded", "file", path, "bytes", stored.Bytes, "sha256", stored.SHA256)
	}
	return stored, err
}

func (s *server) unreadable(err error) error {
	if errors.As(err, new(*http.MaxBytesError)) {
		return refuse(http.StatusRequestEntityTooLarge, "The upload is over %v MB: split the export, or raise server.max_upload_mb.", s.Config.Server.MaxUploadMB)
	}
	return refuse(http.StatusBadRequest, "The upload cannot be read: %v.", err)
}

// contentOf returns the body or, if that is a form, its one file.
func contentOf(r *http.Request) (content io.Reader, name string, err error) {
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "multipart/form-data" {
		return r.Body, "", nil
	}
	form, err := r.MultipartReader()
	if err != nil {
		return nil, "", err
	}
	errParts := errors.New("a form must hold one file and nothing else")
	part, err := form.NextPart()
	if err != nil || part.FileName() == "" {
		return nil, "", errParts
	}
	end := readFunc(func([]byte) (int, error) {
		_, err := form.NextPart()
		return 0, cmp.Or(err, errParts)
	})
	return io.MultiReader(part, end), part.FileName(), nil
}

type readFunc func([]byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

// placeFor returns the one path at which a source would find a file of this name.
func placeFor(cfg *config.Config, name, plant string) (string, error) {
	if !exportName.MatchString(name) || !filepath.IsLocal(name) {
		return "", refuse(http.StatusBadRequest, "%q cannot name an export: give a plain file name, such as ?name=orders-2025-03.csv.", name)
	}
	var places, patterns []string
	for _, source := range cfg.Sources {
		folder, pattern := filepath.Split(source.Path)
		if info, err := os.Stat(cfg.Resolve(source.Path)); err == nil && info.IsDir() {
			folder, pattern = source.Path, "*"
		}
		// A pattern over folders names no one place to write.
		if plant != "" && source.Plant != plant || strings.ContainsAny(folder, "*?[") {
			continue
		}
		patterns = append(patterns, pattern)
		path := cfg.Resolve(filepath.Join(folder, name))
		if matched, _ := filepath.Match(strings.ToLower(pattern), strings.ToLower(name)); matched && path != cfg.Path && !slices.Contains(places, path) {
			places = append(places, path)
		}
	}
	switch {
	case patterns == nil:
		return "", refuse(http.StatusUnprocessableEntity, "No source in the settings can take an upload for plant %q.", plant)
	case places == nil || ingest.IsScratch(name):
		return "", refuse(http.StatusUnprocessableEntity, "No source would read %q. They read: %s.", name, strings.Join(patterns, ", "))
	case len(places) > 1:
		return "", refuse(http.StatusUnprocessableEntity, "Several sources would read %q: say which with ?plant=.", name)
	}
	return places[0], nil
}

func (s *server) save(ctx context.Context, path string, content io.Reader) (receipt, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return receipt{}, err
	}
	// Runs pass over a name like this one.
	part, err := os.CreateTemp(filepath.Dir(path), ".upload-*.part")
	if err != nil {
		return receipt{}, err
	}
	defer os.Remove(part.Name())
	defer part.Close()
	stored := receipt{File: filepath.Base(path)}
	stored.SHA256, stored.Bytes, err = digest(io.TeeReader(content, part))
	switch {
	case errors.As(err, new(*fs.PathError)):
		return receipt{}, err
	case err != nil:
		return receipt{}, s.unreadable(err)
	case stored.Bytes == 0:
		return receipt{}, refuse(http.StatusBadRequest, "The upload is empty.")
	}
	_ = part.Chmod(0o644) // some shares have no modes
	if err := errors.Join(part.Sync(), part.Close()); err != nil {
		return receipt{}, err
	}
	s.placing.Lock()
	defer s.placing.Unlock()
	if err := s.mayReplace(ctx, path, stored.SHA256); err != nil {
		return receipt{}, err
	}
	return stored, os.Rename(part.Name(), path)
}

// mayReplace refuses to overwrite an export whose records would then be lost.
func (s *server) mayReplace(ctx context.Context, path, newSum string) error {
	old, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	defer old.Close()
	oldSum, _, err := digest(old)
	if err != nil || oldSum == newSum {
		return err
	}
	if read, err := s.Store.HasRead(ctx, oldSum); read || err != nil {
		return err
	}
	return refuse(http.StatusConflict, "Another %q is waiting to be read: use another name, or start a run first.", filepath.Base(path))
}

func digest(content io.Reader) (sum string, bytes int64, err error) {
	hash := sha256.New()
	bytes, err = io.Copy(hash, content)
	return hex.EncodeToString(hash.Sum(nil)), bytes, err
}
