package setup

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/ingest"
	"github.com/delaytime/delaytime/internal/typed"
)

// exportsFolder has a folder for each kind of export that has been dropped in, so that
// later ones need only be put beside the first.
const exportsFolder = "exports"

var unsafeInName = regexp.MustCompile(`[^\pL\pM\pN ._()+,=-]+|^[. ~]+`)

// Receive keeps a copy of an export where it can wait to be added, and returns its path.
func (f *Folder) Receive(name string, content io.Reader) (path string, err error) {
	waiting := filepath.Join(filepath.Dir(f.Path), exportsFolder)
	if err := os.MkdirAll(waiting, 0o755); err != nil {
		return "", Mistake(fmt.Sprintf("The file cannot be saved in %s (%v). Start the program in a folder of your own.", waiting, errors.Unwrap(err)))
	}
	if waiting, err = os.MkdirTemp(waiting, ".new-"); err != nil {
		return "", err
	}
	path = filepath.Join(waiting, unsafeInName.ReplaceAllString("_"+filepath.Base(name), "_")[1:])
	if ingest.IsScratch(filepath.Base(path)) || path == waiting {
		path = filepath.Join(waiting, "export"+filepath.Ext(path))
	}
	file, err := os.Create(path)
	if err == nil {
		_, err = io.Copy(file, content)
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		Discard(path)
	}
	return path, err
}

// Discard deletes a copy that [Folder.Receive] made, unless it has been added.
func Discard(received string) { _ = os.RemoveAll(filepath.Dir(received)) } // what is left is hidden, and harmless

// Adopt adds a file that was received, and names any of its sheets that will not be read.
// If its header is that of some that are there already, it joins them.
func (f *Folder) Adopt(ctx context.Context, received string) (passedOver []string, err error) {
	defer Discard(received)
	name := filepath.Base(received)
	seen, err := examine(ctx, received)
	if err != nil {
		return nil, err
	}
	cfg, err := f.Settings()
	if err != nil {
		return nil, err
	}
	for _, s := range cfg.Sources {
		if belongs(ctx, cfg, s, received, seen) {
			return seen.PassedOver(), join(received, cfg.Resolve(s.Path))
		}
	}
	stem, _, _ := strings.Cut(name, ".")
	folder := unused(filepath.Join(filepath.Dir(f.Path), exportsFolder, stem), "")
	if err := errors.Join(os.Mkdir(folder, 0o755), join(received, folder)); err != nil {
		return nil, err
	}
	return seen.PassedOver(), f.addSources([]*ingest.Examination{seen}, exportsFolder+"/"+filepath.Base(folder))
}

// belongs reports whether a file is like those in a source's folder or, if that has been emptied, fits its settings.
func belongs(ctx context.Context, cfg *config.Config, s config.Source, path string, seen *ingest.Examination) bool {
	if info, err := os.Stat(cfg.Resolve(s.Path)); err != nil || !info.IsDir() {
		return false
	}
	if inputs := inputsOf(cfg, s); len(inputs) > 0 {
		other, err := examine(ctx, inputs[0].Path)
		return err == nil && slices.Equal(other.Header(""), seen.Header(""))
	}
	_, err := ingest.Preview(ctx, ingest.Input{Path: path, Source: s, Zone: cfg.Location(s.Timezone)}, func(ingest.PreviewRow) {})
	return err == nil
}

// join moves a file into a folder. Some systems give every export one name, so another
// that has it stays too, unless the two are the same.
func join(path, folder string) error {
	content, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if other, err := os.ReadFile(filepath.Join(folder, filepath.Base(path))); err == nil && bytes.Equal(other, content) {
		return nil
	}
	stem, _, _ := strings.Cut(filepath.Base(path), ".")
	return os.Rename(path, unused(filepath.Join(folder, stem), strings.TrimPrefix(filepath.Base(path), stem)))
}

func (f *Folder) setAside(path string) error {
	aside := filepath.Join(filepath.Dir(f.Path), exportsFolder, "removed")
	if err := os.MkdirAll(aside, 0o755); err != nil {
		return err
	}
	return os.Rename(path, unused(filepath.Join(aside, filepath.Base(path)), ""))
}

// Add gives a source to each of some files that has none, and leaves them where they are.
// One that cannot be read does not stop the rest.
func (f *Folder) Add(ctx context.Context, paths []string) error {
	cfg, err := f.Settings()
	if err != nil {
		return err
	}
	known := ingest.Inputs(cfg, nil)
	var seen []*ingest.Examination
	var refusals []error
	for _, in := range ingest.Inputs(config.Default(), paths) {
		if slices.ContainsFunc(known, func(other ingest.Input) bool { return other.Path == in.Path }) {
			continue
		}
		if e, err := examine(ctx, in.Path); err != nil {
			refusals = append(refusals, err)
		} else {
			seen = append(seen, e)
		}
	}
	if seen != nil {
		refusals = append(refusals, f.addSources(seen, ""))
	}
	return errors.Join(refusals...)
}

func examine(ctx context.Context, path string) (*ingest.Examination, error) {
	e, err := ingest.Examine(ctx, ingest.Input{Path: path, Name: filepath.Base(path)})
	if refusal, refused := errors.AsType[*ingest.FileError](err); refused {
		return nil, Mistake(refusal.Error())
	}
	return e, err
}

// addSources takes how to read the files from the draft of their settings. What their
// codes and texts mean is for the later steps. A path, if there is one, replaces theirs.
func (f *Folder) addSources(seen []*ingest.Examination, path string) error {
	text, _ := ingest.Draft(filepath.Dir(f.Path), seen)
	documents, fault := typed.YAML(text)
	if fault != nil {
		return fmt.Errorf("the draft of the settings, on line %d: %s", fault.Line, fault.Reason)
	}
	return f.edit(func(root *node) error {
		for _, drafted := range (*node)(documents[0]).get("sources").items() {
			own := &node{Kind: yaml.MappingNode}
			for _, key := range []string{"path", "sheet", "profile"} {
				own.set(key, drafted.get(key).text())
			}
			if path != "" {
				own.set("path", path)
			}
			columns := drafted.get("columns")
			for i := 0; columns != nil && i < len(columns.Content); i += 2 {
				own.set("columns."+columns.Content[i].Value, columns.Content[i+1].Value)
			}
			root.group("sources", yaml.SequenceNode).add(own)
		}
		return nil
	})
}

// inputsOf lists the files of one source.
func inputsOf(cfg *config.Config, s config.Source) []ingest.Input {
	alone := *cfg
	alone.Sources = []config.Source{s}
	return ingest.Inputs(&alone, nil)
}

// Remove stops reading one of the files, which a page knows by its name. A copy that was
// dropped in is set aside, and any other stays where it is. A source that is left with no file goes,
// unless it has choices that a corrected export could use.
func (f *Folder) Remove(name string) error {
	cfg, err := f.Settings()
	if err != nil {
		return err
	}
	emptied := map[int]bool{}
	var path string
	for i, s := range cfg.Sources {
		inputs := inputsOf(cfg, s)
		if n := slices.IndexFunc(inputs, func(in ingest.Input) bool { return in.Name == name }); n >= 0 {
			path, emptied[i] = inputs[n].Path, len(inputs) == 1
		}
	}
	copied := strings.HasPrefix(path, filepath.Join(filepath.Dir(f.Path), exportsFolder)+string(filepath.Separator))
	for i, last := range emptied {
		if !last && !copied {
			return Mistake(fmt.Sprintf("%s is one of several files that %s stands for. Move it out of that folder.", name, cfg.Sources[i].Path))
		}
	}
	if copied {
		if err := f.setAside(path); err != nil {
			return err
		}
	}
	return f.edit(func(root *node) error {
		root.get("sources").drop(func(i int, _ *node) bool { return emptied[i] && (!copied || !hasChoices(cfg.Sources[i])) })
		return nil
	})
}

func hasChoices(s config.Source) bool {
	return len(s.Rules)+len(s.Tasks)+len(s.FailureTypes)+len(s.Classes) > 0
}
