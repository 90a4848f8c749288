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

// mark is a labelled upright line.
type mark struct {
	Style, Label string
	X            float64
	// Anchor is the end of the label that stands at the line, and Shift its
	// distance from it in pixels.
	Anchor string
	Shift  int
	// Row counts down from the top, in pixels.
	Row int
}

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
	p.Dots = append(p.Dots, dot{style, p.X.at(at.x), p.Y.at(at.y), title})
}

// mark takes up to two lines. It gives each label a row of its own and turns it
// inwards, so that labels neither collide nor leave the plot at any width.
func (p *plot) mark(style string, x float64, label string) {
	// The turn is left of the middle, since the left margin has room for text.
	const rowHeight, gap, turn = 18, 6, 42
	m := mark{Style: style, Label: label, X: p.X.at(x), Anchor: "start", Shift: gap, Row: -rowHeight}
	if m.X > turn {
		m.Anchor, m.Shift = "end", -gap
	}
	// The outer label goes higher, over the top of the inner line.
	if len(p.Marks) > 0 {
		if first := &p.Marks[0]; math.Abs(first.X-turn) > math.Abs(m.X-turn) {
			first.Row -= rowHeight
		} else {
			m.Row -= rowHeight
		}
	}
	p.Marks = append(p.Marks, m)
}

func (p *plot) explain(symbol, style, label string) {
	p.Legend = append(p.Legend, legendEntry{style, label, symbol})
}
