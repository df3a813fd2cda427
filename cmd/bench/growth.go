//go:build unix

package main

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"
)

// A growing statement has a size N. Its time should grow no faster than its input and output do, or than
// the best algorithm known, whose growth at ten times the size is expected.
type growing struct {
	statement string
	size      int
	expected  int
}

var growingStatements = []growing{
	{"(s:0, for k thru N do s:s+x^k, s)", 1000, 12},
	{"ratsimp(sum(1/(x+k),k,1,N))", 100, 140},
	{"ratsimp(sum(a[k]*x,k,1,N))", 1000, 12},
	{"integrate(sum(k*x^k,k,1,N),x,0,1)", 1000, 12},
	{"integrate(sum(abs(x-k),k,1,N),x,0,N+1)", 10, 12},
	{"factor(x^N+x+1)", 100, 100},
	{"for k thru N do assume(a[k]>0)", 300, 12},
	{"integrate(x^N*sin(x),x)", 300, 140},
}

// growth times each statement at its size and at ten times that, in a process that has started.
func growth(systems []system) (string, error) {
	const runs = 5
	s := systems[0]
	s.ask = func(statement, _ string) string { return "(kill(all), " + statement + ");" }
	t := newTable("ten times the size", "N", "median ms", "at 10 N", "× as long", "× expected")
	for _, g := range growingStatements {
		var medians []time.Duration
		for _, size := range []int{g.size, 10 * g.size} {
			statement := integral{f: strings.ReplaceAll(g.statement, "N", fmt.Sprint(size))}
			times, _, err := s.timeEach(slices.Repeat([]integral{statement}, runs), time.Minute)
			if err != nil {
				return "", err
			}
			medians = append(medians, times.median())
		}
		t.add("`"+g.statement+"`", fmt.Sprint(g.size), millis(medians[0]), millis(medians[1]), ratio(medians[1], medians[0]), fmt.Sprint(g.expected))
	}
	return t.String(), nil
}

// jobs times one file of problems with one job, and with one for each core. They take turns.
func (s settings) jobs([]system) (string, error) {
	const runs = 3
	problems, err := s.integrals(s.fileLength)
	if err != nil {
		return "", err
	}
	var file strings.Builder
	for i := range s.fileLength {
		in := problems[i%len(problems)]
		fmt.Fprintf(&file, "errcatch(integrate(%s,%s));\n", in.f, in.x)
	}
	counts := []int{1, runtime.NumCPU()}
	times, peaks := make([]durations, len(counts)), make([]float64, len(counts))
	for range runs {
		for i, count := range counts {
			elapsed, peak, err := measure([]string{s.toi, "run", "--jobs", fmt.Sprint(count), "-"}, file.String())
			if err != nil {
				return "", err
			}
			times[i], peaks[i] = append(times[i], elapsed), max(peaks[i], peak)
		}
	}
	t := newTable(fmt.Sprintf("a file of %d problems", s.fileLength), "median ms", "× one job", "peak MB")
	for i, count := range counts {
		t.add(fmt.Sprintf("`--jobs %d`", count), millis(times[i].median()), ratio(times[i].median(), times[0].median()), fmt.Sprintf("%.0f", peaks[i]))
	}
	return t.String(), nil
}
