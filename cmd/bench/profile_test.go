//go:build unix

package main

import (
	"cmp"
	"os"
	"testing"
	"time"

	"toi/internal/suite"
)

// BenchmarkProblems solves the problems in one process, which is the run to take a profile of.
// TOI_PROBLEMS may name others than the integrands of this folder.
func BenchmarkProblems(b *testing.B) {
	problems, err := settings{problems: cmp.Or(os.Getenv("TOI_PROBLEMS"), "integrands.txt"), sample: 2000}.readProblems()
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := suite.Run(b.Context(), problems, suite.Options{Timeout: time.Minute}); err != nil {
			b.Fatal(err)
		}
	}
}
