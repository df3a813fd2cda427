package tests

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestNoAnswerDependsOnTheHashFunction(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	salted := filepath.Join(home, "salted")
	if out, err := exec.Command("go", "build", "-ldflags", "-s -X toi/internal/expr.salt=other", "-o", salted, "../cmd/toi").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	integrands, err := os.ReadFile("../cmd/bench/integrands.txt")
	if err != nil {
		t.Fatal(err)
	}
	var program strings.Builder
	for line := range strings.Lines(string(integrands)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			program.WriteString("integrate(" + line + ", x);\n")
		}
	}
	answers := func(toi string) []string {
		session := command(t, home, toi, "--format", "text")
		session.Stdin = strings.NewReader(program.String())
		out, err := session.Output()
		if err != nil {
			t.Fatal(err)
		}
		return strings.Split(string(out), "\n")
	}
	others := answers(salted)
	for i, answer := range answers(binary(t)) {
		if answer != others[i] {
			t.Errorf("%s becomes %s", answer, others[i])
		}
	}
}
