package config

import (
	"fmt"
	"os"
	"regexp"
)

// Secret is a setting that is never printed or stored. It is written out, or as
// ${NAME} to take it from the environment. Only the commands that use a secret
// need its variable to be set.
type Secret string

var secretVariable = regexp.MustCompile(`^\$\{(\w+)\}$`)

// Reveal returns the secret itself. It fails if its variable is not set.
func (s Secret) Reveal() (string, error) {
	name := secretVariable.FindStringSubmatch(string(s))
	if name == nil {
		return string(s), nil
	}
	value := os.Getenv(name[1])
	if value == "" {
		return "", fmt.Errorf("the environment variable %s is not set", name[1])
	}
	return value, nil
}

// String hides the secret from logs and messages.
func (s Secret) String() string { return "[secret]" }

// MarshalText hides the secret from every encoder.
func (s Secret) MarshalText() ([]byte, error) { return []byte(s.String()), nil }
