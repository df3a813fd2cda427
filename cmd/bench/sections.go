//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"syscall"
	"time"
)

var modelName = regexp.MustCompile(`model name\s*: (.*)`)

func hardware([]system) (string, error) {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if found := modelName.FindSubmatch(info); found != nil {
		processor = string(found[1])
	}
	return fmt.Sprintf("Measured on %d cores of %s, under %s, with %s.\n", runtime.NumCPU(), processor, runtime.GOOS, runtime.Version()), nil
}

// measure runs a command to its end, and returns the time that it took and its peak memory in MB.
func measure(command []string, input string) (time.Duration, float64, error) {
	process := exec.Command(command[0], command[1:]...)
	if input != "" {
		process.Stdin = strings.NewReader(input)
	}
	began := time.Now()
	if err := process.Run(); err != nil {
		return 0, 0, fmt.Errorf("%s: %w", command[0], err)
	}
	elapsed, peak := time.Since(began), float64(process.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	return elapsed, peak / 1e6, nil
}

// startUp times whole processes. The systems take turns, so that a change of load affects all alike.
func startUp(systems []system) (string, error) {
	const runs = 301 // enough to outlast a spell of load on the host
	type row struct {
		start
		system string
		times  durations
		peak   float64
	}
	var rows []*row
	for _, s := range systems {
		for _, start := range s.starts {
			rows = append(rows, &row{start: start, system: s.name})
		}
	}
	for range runs {
		for _, r := range rows {
			elapsed, peak, err := measure(r.command, r.input)
			if err != nil {
				return "", err
			}
			r.times, r.peak = append(r.times, elapsed), max(r.peak, peak)
		}
	}
	t := newTable("start and one integral", "median ms", "× toi", "peak MB")
	for _, r := range rows {
		t.add(fmt.Sprintf("%s, `%s`", r.system, r.integrand), millis(r.times.median()), ratio(r.times.median(), rows[0].times.median()), fmt.Sprintf("%.0f", r.peak))
	}
	return t.String(), nil
}

// longPipe shows whether toi slows down or grows as a session goes on. No two integrands are the same.
func longPipe(systems []system) (string, error) {
	const runs = 5
	counts := [...]int{10_000, 100_000}
	var times [len(counts)]durations
	var peaks [len(counts)]float64
	for range runs {
		for i, count := range counts {
			elapsed, peak, err := measure(systems[0].command, easyIntegrals(systems[0], count))
			if err != nil {
				return "", err
			}
			times[i], peaks[i] = append(times[i], elapsed), max(peaks[i], peak)
		}
	}
	t := newTable("integrals in one pipe", "median ms", "× the first", "peak MB")
	for i, count := range counts {
		t.add(fmt.Sprint(count), millis(times[i].median()), ratio(times[i].median(), times[0].median()), fmt.Sprintf("%.0f", peaks[i]))
	}
	return t.String(), nil
}

func easyIntegrals(s system, count int) string {
	kinds := [...]string{"x*sin(%d*x)", "1/(x^2+%d)", "x*%%e^(%d*x)", "sqrt(x+%d)", "x*bessel_j(0,%d*x)"}
	var input strings.Builder
	for i := range count {
		fmt.Fprintln(&input, s.ask(fmt.Sprintf(kinds[i%len(kinds)], i+1), "x"))
	}
	return input.String()
}

// An integral is an integrand and a variable, in Maxima's syntax.
type integral struct{ f, x string }

// integrals returns a sample of so many problems, or all of them for 0.
func (s settings) integrals(sample int) ([]integral, error) {
	s.sample = sample
	problems, err := s.readProblems()
	if err != nil {
		return nil, err
	}
	integrals := make([]integral, len(problems))
	for i, p := range problems {
		if integrals[i].f, err = p.Respelt(); err != nil {
			return nil, fmt.Errorf("%s: %w", p.Place, err)
		}
		integrals[i].x = p.Variable
	}
	return integrals, nil
}

func (s settings) problemFile(systems []system) (string, error) {
	integrals, err := s.integrals(s.sample)
	if err != nil {
		return "", err
	}
	t := newTable(fmt.Sprintf("%d problems from %s", len(integrals), filepath.Base(s.problems)),
		"median ms", "× toi", "mean ms", "× toi", "p99 ms", "× toi", fmt.Sprint("crashed or past ", s.timeout))
	var ours durations
	for _, system := range systems {
		times, stopped, err := system.timeEach(integrals, s.timeout)
		if err != nil {
			return "", err
		}
		if ours == nil {
			ours = times
		}
		row := []string{system.name}
		for _, figure := range []func(durations) time.Duration{durations.median, durations.mean, durations.p99} {
			row = append(row, millis(figure(times)), ratio(figure(times), figure(ours)))
		}
		t.add(append(row, fmt.Sprint(stopped))...)
	}
	return t.String(), nil
}
