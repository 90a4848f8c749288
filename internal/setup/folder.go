package setup

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/ingest"
	"github.com/delaytime/delaytime/internal/typed"
)

// Folder is a settings file, which need not exist yet, and the exports beside it.
type Folder struct {
	// Path is the settings file's, and absolute.
	Path string

	mu sync.Mutex
	// written is the file as it was last saved here.
	written []byte
}

// Mistake is a choice that cannot be taken. It says why, and what to do.
type Mistake string

func (m Mistake) Error() string { return string(m) }

// Settings reads the file. Any error is a [*config.Error].
func (f *Folder) Settings() (*config.Config, error) {
	if _, err := os.Stat(f.Path); errors.Is(err, fs.ErrNotExist) {
		cfg := config.Default()
		cfg.Path = f.Path
		return cfg, nil
	}
	return config.Load(f.Path)
}

// Versions returns a text that changes with what is read from the files, and one that changes with what is made of that.
func Versions(cfg *config.Config) (reading, analysis string) {
	hash := sha256.New()
	settings := json.NewEncoder(hash)
	_ = settings.Encode(cfg.Sources) // valid settings hold only finite numbers
	for _, in := range ingest.Inputs(cfg, nil) {
		fmt.Fprintln(hash, in.Path, in.Fingerprint())
		if info, err := os.Stat(in.Path); err == nil {
			fmt.Fprintln(hash, info.Size(), info.ModTime())
		}
	}
	reading = hex.EncodeToString(hash.Sum(nil))
	_ = settings.Encode(cfg)
	return reading, hex.EncodeToString(hash.Sum(nil))
}

const heading = "# Settings for delaytime. Its pages write this file, and keep what you add by hand.\n" +
	"# \"delaytime open\" goes on from it, and \"delaytime serve\" runs it every night.\n"

// read returns the file's settings, and its content, which is nil if there is no file.
func (f *Folder) read() (root *node, content []byte, err error) {
	content, err = os.ReadFile(f.Path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, nil, err
	}
	text, _, fault := typed.Text(content)
	if fault != nil {
		return nil, nil, Mistake(fault.Reason)
	}
	documents, fault := typed.YAML(text)
	switch {
	case len(documents) > 0:
		return (*node)(documents[0]), content, nil
	case fault != nil:
		return nil, nil, Mistake(fault.Reason)
	}
	comments := commentLine.FindAllString(text, -1)
	return &node{Kind: yaml.MappingNode, HeadComment: cmp.Or(strings.Join(comments, "\n"), heading)}, content, nil
}

var (
	commentLine = regexp.MustCompile(`(?m)^#.*`)
	// sectionStart is where a line at the margin follows one that is neither a comment nor empty.
	sectionStart = regexp.MustCompile(`(?m)^([^#\n].*\n)([#\pL])`)
	// problemPlace is the file, the line and the key at the start of a mistake in the settings.
	problemPlace = regexp.MustCompile(`^.*?\.part(:\d+)?: (\S*\.)?`)
)

// edit changes the settings, unless they would then be wrong. The error is then a [Mistake].
func (f *Folder) edit(change func(root *node) error) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	root, before, err := f.read()
	if err != nil {
		return err
	}
	unchanged, err := encode(root)
	restore := root.keepAliases()
	if err = cmp.Or(err, change(root)); err != nil {
		return err
	}
	restore()
	after, err := encode(root)
	if err != nil || bytes.Equal(after, unchanged) {
		return err
	}
	// Comments and values survive, but their layout does not.
	if before != nil && !bytes.Equal(before, f.written) && !bytes.Equal(before, unchanged) {
		if err := os.WriteFile(f.Path+".bak", before, 0o600); err != nil {
			return err
		}
	}
	return f.save(after)
}

func encode(root *node) ([]byte, error) {
	var text bytes.Buffer
	out := yaml.NewEncoder(&text)
	out.SetIndent(2)
	err := errors.Join(out.Encode((*yaml.Node)(root)), out.Close())
	// Twice, since a setting of one line both ends a section and starts one.
	spaced := sectionStart.ReplaceAll(text.Bytes(), []byte("$1\n$2"))
	return sectionStart.ReplaceAll(spaced, []byte("$1\n$2")), err
}

// save checks the settings as any command would read them, and then puts them in place whole.
func (f *Folder) save(content []byte) error {
	path, mode := f.Path, fs.FileMode(0o644)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if info, err := os.Stat(path); err == nil {
		mode = info.Mode().Perm() // it may hold secrets
	}
	part, err := os.CreateTemp(filepath.Dir(path), ".delaytime-*.part")
	if err != nil {
		return Mistake(fmt.Sprintf("The settings cannot be saved in %s (%v). Start the program in a folder of your own.", filepath.Dir(path), errors.Unwrap(err)))
	}
	defer os.Remove(part.Name())
	_, err = part.Write(content)
	if err = errors.Join(err, part.Close(), os.Chmod(part.Name(), mode)); err != nil {
		return err
	}
	_, err = config.Load(part.Name())
	if wrong, ok := errors.AsType[*config.Error](err); ok {
		return Mistake(strings.ReplaceAll(problemPlace.ReplaceAllString(wrong.Problems[0], ""), "_", " ") + ".")
	}
	f.written = content
	return os.Rename(part.Name(), path)
}

// StartAfresh sets aside a settings file that cannot be read, and says under what name.
func (f *Folder) StartAfresh() (string, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	aside := unused(f.Path+".broken", "")
	return aside, os.Rename(f.Path, aside)
}

// unused returns a path, with a number before its extension if there is a file there already.
func unused(stem, extension string) string {
	free := stem + extension
	for n := 2; ; n++ {
		if _, err := os.Lstat(free); err != nil {
			return free
		}
		free = fmt.Sprintf("%s-%d%s", stem, n, extension)
	}
}

// source returns one of the settings', which a page knows by its place.
func source(root *node, place int) (*node, error) {
	sources := root.get("sources").items()
	if place < 0 || place >= len(sources) {
		return nil, Mistake("The settings have changed since this page was shown. Open it again.")
	}
	return sources[place], nil
}
