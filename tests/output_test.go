//go:build linux

package tests

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestLostOutputIsAFailure(t *testing.T) {
	home := t.TempDir()
	for name, text := range map[string]string{
		"s.mac": "x;", "r.m": "Int[x_, x_] := x^2/2", "t.toml": "[[entry]]\nintegrand = \"x\"\nintegral = \"x^2/2\"",
	} {
		if err := os.WriteFile(filepath.Join(home, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	binary(t)
	for _, args := range []string{
		"eval x", "--json eval x", "eval 'while true do print(1)'", "run s.mac", "<s.mac", "suite s.mac",
		"table list", "table show 1", "table search sin", "table stats", "table check t.toml", "table import r.m",
		"--help", "help eval", "--version", "man", "completion bash",
	} {
		shell := command(t, home, "sh", "-c", "toi "+args+" >/dev/full")
		errors, _ := shell.CombinedOutput()
		const report = "toi: cannot write the output: no space left on device\n"
		if status := shell.ProcessState.ExitCode(); status != 1 || strings.Count(string(errors), report) != 1 || strings.Contains(string(errors), "timed out") {
			t.Errorf("toi %s: status %d, with %q", args, status, errors)
		}
	}
}
