//go:build unix

package main

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestFigures(t *testing.T) {
	var times durations
	for n := 200; n > 0; n-- {
		times = append(times, time.Duration(2*n))
	}
	if times.median() != 200 || times.mean() != 201 || times.p99() != 396 {
		t.Errorf("median %d, mean %d, p99 %d", times.median(), times.mean(), times.p99())
	}
}

func TestTable(t *testing.T) {
	figures := newTable("name", "× toi")
	figures.add("Maxima", ratio(1234, 100))
	if got, want := figures.String(), "| name   | × toi |\n| ------ | ----: |\n| Maxima |  12.3 |\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestForGiac(t *testing.T) {
	if got := forGiac("%e^(%i*e*x)*sec(i)"); got != "e^(i*e0*x)*sec(i0)" {
		t.Error(got)
	}
}

func TestASystemThatCrashesIsStartedAgain(t *testing.T) {
	shell := system{command: []string{"sh"}, ask: func(f, _ string) string { return f + "; echo " + endMark }, isLast: hasEndMark}
	times, stopped, err := shell.timeEach([]integral{{f: "true"}, {f: "exit"}, {f: "true"}}, time.Minute)
	if len(times) != 3 || stopped != 1 || err != nil {
		t.Errorf("%d times, %d stopped, error %v", len(times), stopped, err)
	}
}

func TestUpdateReplacesOnlyTheFigures(t *testing.T) {
	page := filepath.Join(t.TempDir(), "page.md")
	if err := os.WriteFile(page, []byte("above\n"+openingMark+"old\n"+closingMark+"below\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	if err := update(page, "new\n"); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(page); string(got) != "above\n"+openingMark+"\nnew\n"+closingMark+"below\n" {
		t.Errorf("the page is now %q", got)
	}
}
