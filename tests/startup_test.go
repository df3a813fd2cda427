package tests

import (
	"os/exec"
	"regexp"
	"slices"
	"testing"
)

// A package that is initialised at run time costs every start a page fault or several, however
// little it does. docs/performance.md says how to do without.
func TestFewPackagesWorkAtStartUp(t *testing.T) {
	allowed := []string{"algebra/trigform", "eval", "expr", "function", "integrate", "poly", "verify"}
	command := exec.Command(binary(t), "--version")
	command.Env = append(environment(t.TempDir()), "GODEBUG=inittrace=1")
	trace, err := command.CombinedOutput()
	if err != nil {
		t.Fatal(err)
	}
	found := regexp.MustCompile(`(?m)^init toi/internal/(\S+) `).FindAllStringSubmatch(string(trace), -1)
	if found == nil {
		t.Fatalf("the trace names no package:\n%s", trace)
	}
	for _, match := range found {
		if !slices.Contains(allowed, match[1]) {
			t.Errorf("package %s has a variable that the compiler cannot lay out, or an init function", match[1])
		}
	}
}
