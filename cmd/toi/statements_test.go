package main

import (
	"reflect"
	"strings"
	"testing"
)

func TestOnlyAnEvalWithoutFlagsIsPlain(t *testing.T) {
	for line, want := range map[string]bool{
		"eval x": true, "eval x 1-x": true,
		"": false, "eval": false, "run x": false, "eval -h": false, "eval x --json": false, "--json eval x": false, "eval -x^2": false,
	} {
		if got := isPlainEval(strings.Fields(line)); got != want {
			t.Errorf("%q: got %v", line, got)
		}
	}
}

// A plain eval declares no flags, and must have the settings that it would have had with them.
func TestFlagsStartAsTheDefaults(t *testing.T) {
	var declared settings
	rootCommand(&declared)
	if !reflect.DeepEqual(declared, defaults) {
		t.Errorf("got %+v, want %+v", declared, defaults)
	}
}
