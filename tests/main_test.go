// Package tests runs the real toi binary: the scripts in testdata, the transcripts in the
// documentation, and the prompt on a pseudo-terminal.
package tests

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output in scripts and documentation")

var binFolder string

func TestMain(m *testing.M) {
	var err error
	if binFolder, err = os.MkdirTemp("", "toi-tests-"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer func() { _ = os.RemoveAll(binFolder) }()
	m.Run()
}

var build = sync.OnceValue(func() error {
	// The test cache notes which folders a test reads, and so sees a change in the program.
	for _, folder := range []string{"../cmd", "../internal", "../tables"} {
		if err := filepath.WalkDir(folder, func(_ string, _ fs.DirEntry, err error) error { return err }); err != nil {
			return err
		}
	}
	if out, err := exec.Command("go", "build", "-ldflags", "-X toi/internal/fail.strict=on", "-o", binFolder, "../cmd/toi").CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, out)
	}
	return nil
})

// binary returns the path of toi, which is built once.
func binary(t *testing.T) string {
	t.Helper()
	if err := build(); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(binFolder, "toi")
}

// environment is that of a new user whose home is this folder, with toi on the path.
func environment(home string) []string {
	return []string{
		"PATH=" + binFolder + string(os.PathListSeparator) + os.Getenv("PATH"),
		"HOME=" + home, "XDG_CONFIG_HOME=" + filepath.Join(home, ".config"), "TERM=xterm",
	}
}

func command(t *testing.T, home, name string, args ...string) *exec.Cmd {
	t.Helper()
	c := exec.CommandContext(t.Context(), name, args...)
	c.Dir, c.Env = home, environment(home)
	return c
}

// TestScripts runs testdata/*.txtar. Beside testscript's own commands there is "status N ARG...",
// which runs toi and expects that exit status. $CONFIG is toi's configuration folder.
func TestScripts(t *testing.T) {
	binary(t)
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, environment(env.WorkDir)...)
			config := filepath.Join(env.WorkDir, ".config")
			if runtime.GOOS == "darwin" {
				config = filepath.Join(env.WorkDir, "Library", "Application Support")
			}
			env.Setenv("CONFIG", filepath.Join(config, "toi"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus},
	})
}

func expectStatus(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	if exit, ok := errors.AsType[*exec.ExitError](ts.Exec("toi", args[1:]...)); ok {
		status = exit.ExitCode()
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("the exit status is %d, want %s", status, args[0])
	}
}
