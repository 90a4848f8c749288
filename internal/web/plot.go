package web

import (
	"fmt"
	"math"
	"strings"
)

// plot is what the "plot" template draws. Every position is a percentage, so
// the drawing stretches to any width while its text and strokes keep their size.
// A style names a class of style.css, which gives each its own dashes or shape
// as well as its colour.
type plot struct {
	// Summary stands for the plot where it cannot be seen.
	Summary string
	// Style sets the plot's height and margins.
	Style  string
	X, Y   axis
	Shapes []shape
	Dots   []dot
	Marks  []mark
	Legend []legendEntry
}

type shape struct{ Style, Path string }

type dot struct {
	Style string
	X, Y  float64
	Title string
}

// mark is an upright line from a point of a curve to its label.
type mark struct {
	Style, Label string
	X, Y         float64
	// Above puts the label over the plot, and not at its foot.
	Above bool
}

// Leftwards turns a label inwards, so that it stays in the plot at any width.
// The turn is left of the middle, since the left margin has room for text.
func (m mark) Leftwards() bool { return m.X > 42 }

type legendEntry struct {
	Style, Label string
	// Symbol is "line", "box" or "dot".
	Symbol string
}

type point struct{ x, y float64 }

// newPlot turns the vertical axis over, since SVG measures from the top.
func newPlot(summary string, x, y axis) *plot {
	y.low, y.high = y.high, y.low
	for i := range y.Ticks {
		y.Ticks[i].At = math.Round(100*(100-y.Ticks[i].At)) / 100
	}
	return &plot{Summary: summary, X: x, Y: y}
}

func (p *plot) path(points []point) string {
	var path strings.Builder
	command := 'M'
	for _, pt := range points {
		fmt.Fprintf(&path, "%c%g %g", command, p.X.at(pt.x), p.Y.at(pt.y))
		command = 'L'
	}
	return path.String()
}

func (p *plot) line(style string, points []point) {
	p.Shapes = append(p.Shapes, shape{style, p.path(points)})
}

// band fills the space between two lines.
func (p *plot) band(style string, low, high []point) {
	outline := append([]point{}, low...)
	for i := range high {
		outline = append(outline, high[len(high)-1-i])
	}
	p.Shapes = append(p.Shapes, shape{style, p.path(outline) + "Z"})
}

func (p *plot) box(style string, from, to point) {
	p.band(style, []point{from, {to.x, from.y}}, []point{{from.x, to.y}, to})
}

func (p *plot) dot(style string, at point, title string) {
	p.Dots = append(p.Dots, dot{Style: style, X: p.X.at(at.x), Y: p.Y.at(at.y), Title: title})
}

// mark labels a point. One label can go above and one below, where neither
// crosses the other's line.
func (p *plot) mark(style string, at point, label string, above bool) {
	p.Marks = append(p.Marks, mark{Style: style, Label: label, X: p.X.at(at.x), Y: p.Y.at(at.y), Above: above})
}

func (p *plot) explain(symbol, style, label string) {
	p.Legend = append(p.Legend, legendEntry{style, label, symbol})
}
