package config

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/go-viper/mapstructure/v2"
	"github.com/spf13/viper"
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
	text, err := os.ReadFile(path)
	if err != nil && (!optional || !errors.Is(err, fs.ErrNotExist)) {
		p.add("", "cannot read the settings: %v", errors.Unwrap(err))
		return nil, p.err()
	}
	c := Default()
	if c.Path, err = filepath.Abs(path); err != nil {
		p.add("", "%v", err)
	}
	if decode(c, text, p); p.err() != nil {
		return nil, p.err()
	}
	if c.validate(p); p.err() != nil {
		return nil, p.err()
	}
	return c, nil
}

func decode(c *Config, text []byte, p *problems) {
	tree := parseYAML(text, p)
	if p.err() != nil {
		return
	}
	v := viper.New()
	v.SetEnvPrefix("DELAYTIME")
	v.SetEnvKeyReplacer(strings.NewReplacer(".", "_"))
	bindEnvironment(v, "", reflect.TypeFor[Config]())
	err := v.MergeConfigMap(tree)
	if err == nil {
		err = v.UnmarshalExact(c, viper.DecodeHook(mapstructure.ComposeDecodeHookFunc(
			mapstructure.TextUnmarshallerHookFunc(),
			mapstructure.StringToTimeDurationHookFunc())))
	}
	p.addDecoding(err)
}

// bindEnvironment names every single-valued key, since viper reads a variable
// only for keys that it already knows.
func bindEnvironment(v *viper.Viper, prefix string, t reflect.Type) {
	for key, field := range keysOf(t) {
		switch {
		case isScalar(field):
			v.MustBindEnv(prefix + key)
		case field.Kind() == reflect.Struct:
			bindEnvironment(v, prefix+key+".", field)
		}
	}
}

// addDecoding reports each value that mapstructure could not convert.
func (p *problems) addDecoding(err error) {
	switch e := err.(type) { //nolint:errorlint // it walks the tree of errors itself
	case nil:
	case *mapstructure.DecodeError:
		var parse *mapstructure.ParseError
		if errors.As(e, &parse) {
			want := "a number such as 2500 or 0.8, with no unit or separator"
			if parse.Expected.Kind() == reflect.Bool {
				want = "true or false"
			}
			p.add(e.Name(), "%q cannot be read: write %s", fmt.Sprint(parse.Value), want)
			return
		}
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
