package ingest

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// Input is one file, with the settings that say how to read it.
type Input struct {
	// Path is absolute.
	Path string
	// Name is the path as messages show it: as it was typed, or else from the
	// folder of the settings file.
	Name   string
	Source config.Source
	// Zone is the time zone of times without an offset. Nil means UTC.
	Zone *time.Location
	// further has the Source and Zone of any others that read the file too.
	further []Input
	// settings is nil unless [Inputs] listed the file.
	settings *config.Config
	// watch, if set, is shown each row that has just been read.
	watch func(*converter)
}

// Inputs lists the files to read, each once. Without args they are the files of
// the settings' sources, oldest first, so that the latest version of an order
// is read last. Otherwise they are the files, folders or patterns in args, in
// that order, each under the source that names it or whose pattern holds it.
//
// A file that is named in full is listed even if it is missing, so that [Read]
// reports it. A pattern or a folder may match nothing, and never matches hidden,
// lock or temporary files. A file's name matches in any letter case.
func Inputs(cfg *config.Config, args []string) []Input {
	var inputs []Input
	seen := map[string]bool{}
	add := func(path, name string) {
		if !seen[path] {
			seen[path] = true
			source := sourceOf(cfg, path)
			in := Input{
				Path:     path,
				Name:     name,
				Source:   source,
				Zone:     cfg.Location(source.Timezone),
				further:  furtherSources(cfg, path, source),
				settings: cfg,
			}
			in.Source.Covariates = cfg.Covariates()
			for i := range in.further {
				in.further[i].Source.Covariates = in.Source.Covariates
				in.further[i].settings = cfg
			}
			inputs = append(inputs, in)
		}
	}
	for _, arg := range args {
		for _, name := range expand("", arg) {
			path, err := filepath.Abs(name)
			if err != nil {
				path = name
			}
			add(path, name)
		}
	}
	if len(args) > 0 {
		return inputs
	}
	base := filepath.Dir(cfg.Path)
	modified := map[string]time.Time{}
	for _, source := range cfg.Sources {
		for _, path := range expand(base, source.Path) {
			name, err := filepath.Rel(base, path)
			if err != nil || filepath.IsAbs(source.Path) {
				name = path
			}
			add(path, name)
			if info, err := os.Stat(path); err == nil {
				modified[path] = info.ModTime()
			}
		}
	}
	slices.SortFunc(inputs, func(a, b Input) int {
		return cmp.Or(modified[a.Path].Compare(modified[b.Path]), cmp.Compare(a.Path, b.Path))
	})
	return inputs
}

// sourceOf picks the source that names a file in full, else the first whose
// pattern or folder holds it. A file from elsewhere is read like those of the
// only source, if there is just one, and otherwise by its header alone.
func sourceOf(cfg *config.Config, path string) config.Source {
	base := filepath.Dir(cfg.Path)
	for _, source := range cfg.Sources {
		if under(base, source.Path) == path {
			return source
		}
	}
	for _, source := range cfg.Sources {
		if whole := under(base, source.Path); strings.EqualFold(whole, path) && onDisk(whole) == path {
			return source
		}
	}
	// Two sources may differ only in their capitals.
	for _, matches := range []func(pattern, path string) bool{matchesExactly, matchesInAnyCase} {
		for _, source := range cfg.Sources {
			if holds(base, source, path, matches) {
				return source
			}
		}
	}
	if len(cfg.Sources) == 1 {
		return cfg.Sources[0]
	}
	return config.Source{}
}

// holds reports whether a source's path, pattern or folder takes in a file.
func holds(base string, source config.Source, path string, matches func(pattern, path string) bool) bool {
	return matches(under(literal(base), source.Path), path) || under(base, source.Path) == filepath.Dir(path)
}

func matchesExactly(pattern, path string) bool {
	matched, _ := filepath.Match(pattern, path) // a malformed pattern matches nothing
	return matched
}

// matchesInAnyCase lets the file's own name differ in its capitals, in which Windows
// and mainframes write names.
func matchesInAnyCase(pattern, path string) bool {
	lower := func(path string) string {
		dir, name := filepath.Split(path)
		return dir + strings.ToLower(name)
	}
	return matchesExactly(pattern, path) || matchesExactly(lower(pattern), lower(path))
}

// glob lists what matches a pattern in any case.
func glob(pattern string) []string {
	dir, name := filepath.Split(pattern)
	all, _ := filepath.Glob(dir + "*") // a malformed pattern matches nothing
	return slices.DeleteFunc(all, func(path string) bool { return !matchesInAnyCase(name, filepath.Base(path)) })
}

// onDisk returns the one file that is named so but for its capitals, or else the path itself.
func onDisk(path string) string {
	if _, err := os.Lstat(path); err == nil {
		return path
	}
	if alike := glob(literal(path)); len(alike) == 1 {
		return alike[0]
	}
	return path
}

func under(base, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(base, path)
}

// literal turns a path into a pattern that matches only itself.
func literal(path string) string {
	return strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(path)
}

// expand lists the files that a path, folder or pattern stands for.
func expand(base, path string) []string {
	whole, pattern := under(base, path), under(literal(base), path)
	switch info, err := os.Stat(whole); {
	case err == nil && info.IsDir():
		pattern = filepath.Join(literal(whole), "*")
	case err == nil || !strings.ContainsAny(path, "*?["):
		return []string{onDisk(whole)}
	}
	return slices.DeleteFunc(glob(pattern), func(match string) bool {
		info, err := os.Stat(match)
		return err == nil && !info.Mode().IsRegular() || IsScratch(filepath.Base(match))
	})
}

// period returns the dates to which the settings confine a plant's analysis. Either may be unset.
func (in Input) period(plant string) (from, until model.Moment) {
	if in.settings == nil {
		return from, until
	}
	analysis := in.settings.For(model.Asset{Plant: plant}, "")
	return analysis.From, analysis.Until
}

// IsScratch recognises what office programs, browsers and file transfers leave
// beside a file while they work on it. No pattern matches such a name.
func IsScratch(name string) bool { return sheet.IsScratch(name) }

// edition goes up when every file already seen is to be read again, as if its
// settings had changed.
const edition = 3

// Fingerprint changes whenever the same bytes could be read differently.
func (in Input) Fingerprint() string {
	source := in.Source
	source.Path, source.Timezone = "", in.Zone.String()
	settings, _ := json.Marshal(source) // it holds nothing but text
	for _, other := range in.further {
		settings = append(settings, other.Fingerprint()...)
	}
	sum := sha256.Sum256(settings)
	fingerprint := fmt.Sprintf("%d-%x", edition, sum[:12])
	// Two machines' logs may be the same to the byte.
	if slices.ContainsFunc(append([]Input{in}, in.further...), func(in Input) bool { return in.Source.Names(config.FileColumn) }) {
		fingerprint += "@" + stem(in.Path)
	}
	return fingerprint
}
