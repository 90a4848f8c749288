package config

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"github.com/go-viper/mapstructure/v2"
	"github.com/spf13/viper"

	"github.com/delaytime/delaytime/internal/typed"
)

// defaultFile is the settings file that is read when none is named.
const defaultFile = "delaytime.yaml"

// Load reads the settings file at path, then the DELAYTIME_* environment. With
// an empty path it reads ./delaytime.yaml if there is one. Any failure is an
// [*Error].
func Load(path string) (*Config, error) {
	optional := path == ""
	if optional {
		path = defaultFile
	}
	p := newProblems(path)
	file, err := os.ReadFile(path)
	if err != nil && (!optional || !errors.Is(err, fs.ErrNotExist)) {
		p.add("", "cannot read the settings: %v", errors.Unwrap(err))
		return nil, p.err()
	}
	text, guessed, fault := typed.Text(file)
	if fault != nil {
		p.addFault(fault)
		return nil, p.err()
	}
	c := read(text, p)
	// Only validation knows the choices of a setting, so a file that spells some
	// in its own way is read again.
	for spellings := 0; len(p.respelt) > spellings; {
		again := newProblems(path)
		again.respelt, spellings = p.respelt, len(p.respelt)
		p, c = again, read(text, again)
	}
	if c.Path, err = filepath.Abs(path); err != nil {
		p.add("", "%v", err)
	}
	if p.err() != nil {
		return nil, p.err()
	}
	c.Warnings = append(p.warnings, unknownVariables(text)...)
	if letters := accented.FindStringSubmatch(text); guessed && letters != nil {
		c.Warnings = append(c.Warnings, fmt.Sprintf("%s is not in UTF-8, and is read as windows-1252. If %q is not a letter that you typed, save it as UTF-8.", path, letters[1]))
	}
	return c, nil
}

// accented finds a letter beyond ASCII outside a comment.
var accented = regexp.MustCompile(`(?m)^[^#\n]*?([^\PL[:ascii:]])`)

// read decodes and validates the text and the environment.
func read(text string, p *problems) *Config {
	c, tree := Default(), parseYAML(text, p)
	applyEnvironment(tree, p)
	if p.err() != nil {
		return c
	}
	v := viper.New()
	err := v.MergeConfigMap(tree)
	if err == nil {
		err = v.UnmarshalExact(c, viper.DecodeHook(mapstructure.ComposeDecodeHookFunc(
			mapstructure.TextUnmarshallerHookFunc(),
			mapstructure.StringToTimeDurationHookFunc())))
	}
	if key := "defaults.interval.max_stretch"; v.IsSet(key) && !v.IsSet(key+"_in_class") {
		c.Defaults.Interval.MaxStretchInClass = c.Defaults.Interval.MaxStretch
	}
	p.addDecoding(err)
	if p.err() == nil {
		c.validate(p)
	}
	return c
}

// addDecoding reports each value that mapstructure could not convert.
func (p *problems) addDecoding(err error) {
	switch e := err.(type) { //nolint:errorlint // it walks the tree of errors itself
	case nil:
	case *mapstructure.DecodeError:
		p.add(e.Name(), "%v", e.Unwrap())
	case interface{ Unwrap() []error }:
		for _, each := range e.Unwrap() {
			p.addDecoding(each)
		}
	case interface{ Unwrap() error }:
		p.addDecoding(e.Unwrap())
	default:
		p.add("", "%v", err)
	}
}
