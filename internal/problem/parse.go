package problem

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"go.yaml.in/yaml/v3"
)

// parse returns the top of the file's tree, or nil after noting why there is none.
func (r *reader) parse(text []byte) *yaml.Node {
	text = bytes.TrimPrefix(text, []byte("\uFEFF"))
	if json.Valid(text) {
		j := jsonTree{text: text, in: json.NewDecoder(bytes.NewReader(text)), line: 1}
		j.in.UseNumber()
		return j.node()
	}
	in := yaml.NewDecoder(bytes.NewReader(text))
	var doc, second yaml.Node
	err := in.Decode(&doc)
	if errors.Is(err, io.EOF) {
		r.add("", "is empty: start with a line such as \"model: system\"")
		return nil
	}
	if err == nil {
		err = in.Decode(&second)
	}
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		r.add("", "is neither YAML nor JSON: %s", strings.TrimPrefix(err.Error(), "yaml: "))
	case len(second.Content) > 0 && !isNull(second.Content[0]):
		r.add("", "holds a second problem from line %d: give each its own file", second.Line)
	default:
		return doc.Content[0]
	}
	return nil
}

// jsonTree turns valid JSON into YAML's nodes. The YAML parser cannot do it: it
// refuses leading tabs and the escapes of characters beyond U+FFFF.
type jsonTree struct {
	text       []byte
	in         *json.Decoder
	read, line int
}

func (j *jsonTree) node() *yaml.Node {
	token, _ := j.in.Token() // the text is valid
	end := int(j.in.InputOffset())
	j.line += bytes.Count(j.text[j.read:end], []byte("\n"))
	j.read = end
	n := &yaml.Node{Kind: yaml.ScalarNode, Line: j.line, Value: fmt.Sprint(token)}
	switch token {
	case nil:
		n.Tag = "!!null"
	case json.Delim('{'), json.Delim('['):
		n.Kind = yaml.SequenceNode
		if token == json.Delim('{') {
			n.Kind = yaml.MappingNode
		}
		for j.in.More() {
			n.Content = append(n.Content, j.node())
		}
		_, _ = j.in.Token() // the closing bracket
	}
	return n
}

func isNull(n *yaml.Node) bool { return n.Tag == "!!null" }

func resolve(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}
