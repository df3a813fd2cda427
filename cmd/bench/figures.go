//go:build unix

package main

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// durations is a sample of times. It is not empty.
type durations []time.Duration

func (d durations) median() time.Duration { return d.percentile(50) }
func (d durations) p99() time.Duration    { return d.percentile(99) }

// percentile returns the least time that so many percent of the sample do not exceed.
func (d durations) percentile(percent int) time.Duration {
	return slices.Sorted(slices.Values(d))[(len(d)*percent-1)/100]
}

func (d durations) mean() time.Duration {
	var sum time.Duration
	for _, t := range d {
		sum += t
	}
	return sum / time.Duration(len(d))
}

func millis(t time.Duration) string { return rounded(t.Seconds() * 1000) }

func ratio(t, unit time.Duration) string { return rounded(float64(t) / float64(unit)) }

// rounded writes three digits, or the whole part if that has more.
func rounded(x float64) string {
	if x >= 100 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}

// A table is a heading and rows, each a name and then figures.
type table [][]string

func newTable(heading ...string) *table { return &table{heading} }

func (t *table) add(row ...string) { *t = append(*t, row) }

// String writes Markdown whose columns also line up on a terminal.
func (t *table) String() string {
	lines := make([]string, len(*t)+1) // the last is the rule
	for column := range (*t)[0] {
		width := 0
		for _, row := range *t {
			width = max(width, len([]rune(row[column])))
		}
		cell, rule := "| %*s ", strings.Repeat("-", width-1)+":"
		if column == 0 {
			cell, rule = "| %-*s ", strings.Repeat("-", width)
		}
		for i, row := range *t {
			lines[i] += fmt.Sprintf(cell, width, row[column])
		}
		lines[len(*t)] += fmt.Sprintf(cell, width, rule)
	}
	return strings.Join(slices.Insert(lines[:len(*t)], 1, lines[len(*t)]), "|\n") + "|\n"
}
