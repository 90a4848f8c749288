package plan

import (
	"archive/zip"
	"bytes"
	"path/filepath"
	"strings"

	"github.com/delaytime/delaytime/internal/tabular"
)

// FileName is what to call a part, beside a list for loading that has some name.
func (p Part) FileName(list string) string {
	if p == ToLoad {
		return list
	}
	extension := filepath.Ext(list)
	return strings.TrimSuffix(list, extension) + "." + strings.ReplaceAll(string(p), "_", "-") + extension
}

// File returns a part of the list as XLSX if the name ends so, and else as CSV. That has no
// byte-order mark, which a loader would take for part of the first column's name.
func (l List) File(part Part, name string) ([]byte, error) {
	var content bytes.Buffer
	if !strings.EqualFold(filepath.Ext(name), ".xlsx") {
		err := l.Table(part).Write(func(header []string) tabular.Writer { return tabular.NewCSV(&content, header) })
		return content.Bytes(), err
	}
	book, err := l.Table(part).Workbook("Changes")
	if err != nil {
		return nil, err
	}
	_, err = book.WriteTo(&content)
	return content.Bytes(), err
}

// Archive returns a ZIP file of all the parts, with the one for loading under a name.
func (l List) Archive(name string) ([]byte, error) {
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	for _, part := range Parts() {
		file, err := l.File(part, name)
		if err != nil {
			return nil, err
		}
		entry, err := archive.Create(part.FileName(name))
		if err != nil {
			return nil, err
		}
		if _, err := entry.Write(file); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return content.Bytes(), err
}
