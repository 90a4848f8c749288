package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/delaytime/delaytime/internal/tabular"
)

func init() { commands = append(commands, sqlCommand) }

func sqlCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "sql QUERY",
		Short: "Run a read-only query",
		Long: `Run one statement that returns rows, read-only, on the database, embedded or not.
The views of schema delaytime may be named without it. With - as the query, it is
read from standard input.`,
		Example: `  delaytime sql "SELECT asset, action, recommended_interval_days FROM recommendations"`,
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			query := args[0]
			if query == "-" {
				text, err := io.ReadAll(cmd.InOrStdin())
				if err != nil {
					return err
				}
				query = string(text)
			}
			if strings.TrimSpace(query) == "" {
				return usageError{errors.New(`the query is empty: try "SELECT * FROM recommendations"`)}
			}
			cfg, err := a.settings()
			if err != nil {
				return err
			}
			db, err := a.readViews(cmd.Context(), cfg)
			if err != nil {
				return err
			}
			defer db.Close()
			result := &resultPrinter{format: a.format, out: bufio.NewWriter(cmd.OutOrStdout())}
			if err := db.Store.Query(cmd.Context(), query, result.header, result.row); err != nil {
				return err
			}
			// Without --config, this may well not be the database that the user meant.
			if db.embedded != nil {
				if loaded, err := db.Store.HasRecords(cmd.Context()); err == nil && !loaded {
					notify("The embedded database of " + cfg.Path + " has no records: load some with 'delaytime run', or name other settings with --config.")
				}
			}
			return result.end()
		},
	}
}

// resultPrinter prints rows whose columns are known only at run time.
type resultPrinter struct {
	format format
	out    *bufio.Writer // it keeps its first error for Flush
	table  tabular.Writer
	keys   [][]byte
	rows   int
}

func (p *resultPrinter) header(columns []string) error {
	if p.format != formatJSON {
		p.table = p.format.writer(p.out, columns)
		return nil
	}
	// Readers of JSON keep only one value of a repeated key.
	seen := map[string]int{}
	for _, name := range columns {
		seen[name]++
		if seen[name] > 1 {
			name += "_" + strconv.Itoa(seen[name])
		}
		key, _ := json.Marshal(name) // any text can be
		p.keys = append(p.keys, append(key, ':'))
	}
	return p.out.WriteByte('[')
}

func (p *resultPrinter) row(values []json.RawMessage) error {
	if p.table != nil {
		cells := make([]tabular.Cell, len(values))
		for i, value := range values {
			cells[i] = p.cell(value)
		}
		return p.table.Write(cells)
	}
	var line bytes.Buffer
	p.rows++
	if p.rows > 1 {
		line.WriteByte(',')
	}
	line.WriteString("\n{")
	for i, value := range values {
		if i > 0 {
			line.WriteByte(',')
		}
		line.Write(p.keys[i])
		if err := json.Compact(&line, value); err != nil {
			return err
		}
	}
	line.WriteByte('}')
	_, err := line.WriteTo(p.out)
	return err
}

func (p *resultPrinter) cell(value json.RawMessage) tabular.Cell {
	var text string
	if json.Unmarshal(value, &text) == nil { // text, or null
		return tabular.Cell{Text: text}
	}
	text = string(value)
	x, err := strconv.ParseFloat(text, 64)
	// People need no more than six figures of an estimate.
	if err == nil && p.format == formatTable && len(text) > 12 && strings.Contains(text, ".") && x < 1e6 && x > -1e6 {
		text = strconv.FormatFloat(x, 'g', 6, 64)
	}
	return tabular.Cell{Text: text, Number: err == nil}
}

func (p *resultPrinter) end() error {
	if p.table == nil {
		_, _ = p.out.WriteString("\n]\n")
	} else if err := p.table.Flush(); err != nil {
		return err
	}
	return p.out.Flush()
}
