package main

import (
	"strings"
	"testing"
)

func TestProgressBarFillsAndIsErased(t *testing.T) {
	var terminal strings.Builder
	bar := progressBar{terminal: &terminal, total: 2}
	bar.advance()
	half := " 50% [====================                    ] 1/2"
	if got := terminal.String(); got != "\r"+half {
		t.Errorf("after one of two: %q", got)
	}
	terminal.Reset()
	bar.advance()
	if got := terminal.String(); got != "\r"+strings.Repeat(" ", len(half))+"\r" {
		t.Errorf("at the end: %q", got)
	}
}
