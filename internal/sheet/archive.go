package sheet

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// maxMembers is how many files an archive may hold: years of nightly exports.
const maxMembers = 10000

// archive reads the files of a zip archive one after another, oldest first, so
// that the latest version of an order comes last.
type archive struct {
	*container
	options Options
	members []*zip.File
	// The rest is about the latest pass.
	skipped  []string
	why      string
	warnings []string
}

func openArchive(c *container, o Options) (*Document, error) {
	a := &archive{container: c, options: o}
	for _, f := range c.files {
		if name := partName(f.Name); !strings.HasSuffix(name, "/") && !strings.HasPrefix(name, "__macosx/") && !IsScratch(path.Base(name)) {
			a.members = append(a.members, f)
		}
	}
	if len(a.members) > maxMembers {
		return nil, Refuse(0, "it holds more than the limit of %d files: unpack it", maxMembers)
	}
	slices.SortStableFunc(a.members, func(f, g *zip.File) int { return cmp.Or(f.Modified.Compare(g.Modified), cmp.Compare(f.Name, g.Name)) })
	return &Document{Rows: a.rows, Warnings: func() []string {
		if a.skipped == nil {
			return a.warnings
		}
		return append([]string{fmt.Sprintf("Not read from the archive: %s (%s).", List(a.skipped), a.why)}, a.warnings...)
	}}, nil
}

func (a *archive) rows(yield func(*Row) error) error {
	const mostWarnings = 5
	a.skipped = nil
	a.why = ""
	a.warnings = nil
	unzipped := a.unzipped
	for _, f := range a.members {
		name := memberName(f)
		doc, err := a.open(f)
		refusal, _ := errors.AsType[*Error](err)
		if refusal != nil && refusal.noTable {
			a.skipped = append(a.skipped, name)
			a.why = cmp.Or(a.why, Quote(name)+": "+refusal.Reason)
			continue
		}
		if err == nil {
			unzipped += doc.unzipped
			err = checkUnzipped(a.size, unzipped)
		}
		if err == nil {
			err = doc.Rows(func(r *Row) error {
				r.Member = name
				return yield(r)
			})
		}
		if refusal, ok := errors.AsType[*Error](err); ok {
			return Refuse(refusal.Line, "in %s: %s", Quote(name), refusal.Reason)
		} else if err != nil {
			return err
		}
		for _, warning := range doc.Warnings() {
			if len(a.warnings) < mostWarnings {
				a.warnings = append(a.warnings, "In "+Quote(name)+": "+warning)
			}
		}
	}
	if len(a.skipped) == len(a.members) {
		return Refuse(0, "the archive holds no export that can be read (%s)", cmp.Or(a.why, "it is empty"))
	}
	return nil
}

// memberName decodes a name that is not UTF-8 as the zip format prescribes.
func memberName(f *zip.File) string {
	name := f.Name
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name) // every byte has a character
	}
	return Trim(strings.ReplaceAll(name, `\`, "/"))
}

func (a *archive) open(f *zip.File) (*Document, error) {
	const encrypted = 1
	if f.Flags&encrypted != 0 {
		return nil, Refuse(0, "it has a password: unpack the archive")
	}
	content := opener(func() (io.Reader, error) {
		r, err := f.Open()
		if err != nil {
			return nil, Refuse(0, "it cannot be unzipped (%v): unpack the archive", err)
		}
		return &unzipReader{from: r, zipped: a.size}, nil
	})
	head, err := content.head()
	switch {
	case err != nil:
		return nil, err
	case strings.HasPrefix(head, gzipMagic):
		return nil, nested()
	case !strings.HasPrefix(head, zipMagic):
		return openText(content, head, a.options)
	}
	inner, err := content.container()
	if err != nil {
		return nil, err
	}
	doc, err := inner.workbook(a.options.Sheet)
	if doc == nil && err == nil {
		err = nested()
	}
	return doc, err
}

func nested() error { return Refuse(0, "it is an archive inside an archive: unpack the outer one") }

// IsScratch recognises what office programs, browsers and file transfers leave
// beside a file while they work on it.
func IsScratch(name string) bool {
	name = strings.ToLower(name)
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~") || strings.HasSuffix(name, "~") ||
		name == "thumbs.db" || name == "desktop.ini" ||
		slices.Contains([]string{".tmp", ".temp", ".part", ".partial", ".filepart", ".crdownload", ".lock", ".swp"}, path.Ext(name))
}
