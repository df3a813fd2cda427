package eval

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"toi/internal/parser"
	"toi/internal/textfile"
)

// RunFile runs the statements in a file. The error is one of reading, as for [Evaluator.Run].
func (s *Evaluator) RunFile(ctx context.Context, path string) error {
	wait := s.patience(path)
	var file *os.File
	err := wait(func() (err error) {
		file, err = os.Open(path)
		return err
	})
	if err != nil {
		return unreadable(path, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	info, err := file.Stat()
	if err != nil {
		return unreadable(path, err)
	}
	if slices.ContainsFunc(s.open, func(f source) bool { return os.SameFile(f.info, info) }) {
		return fmt.Errorf("%s is already being run: the recursion would pass every limit", path)
	}
	s.open = append(s.open, source{path, info})
	defer func() { s.open = s.open[:len(s.open)-1] }()
	if err := s.Run(ctx, textfile.NewReader(patientReader{file, wait})); err != nil {
		return unreadable(path, err)
	}
	return nil
}

// patience returns the way to open or read a file. Inside a statement, it waits no longer than the time
// limit for a pipe whose writer may never come.
func (s *Evaluator) patience(path string) func(use func() error) error {
	ctx, limits := s.Context, s.Config.Limits
	if info, err := os.Stat(path); ctx == nil || err != nil || info.Mode().IsRegular() {
		return func(use func() error) error { return use() }
	}
	return func(use func() error) error {
		var err error
		if stopped := limits.await(ctx, time.Now(), func() { err = use() }); stopped != nil {
			return stopped
		}
		return err
	}
}

type patientReader struct {
	io.Reader
	wait func(func() error) error
}

func (r patientReader) Read(p []byte) (int, error) {
	var n int
	err := r.wait(func() (err error) {
		n, err = r.Reader.Read(p)
		return err
	})
	if err != nil { // a file gives no bytes with an error
		return 0, err
	}
	return n, nil
}

// ReadFile is [textfile.ReadFile] within the time limit.
func (s *Evaluator) ReadFile(path string) (string, error) {
	var text string
	err := s.patience(path)(func() (err error) {
		text, err = textfile.ReadFile(path)
		return err
	})
	if err != nil {
		return "", err
	}
	return text, nil
}

// A source is a file that is being run.
type source struct {
	path string
	info os.FileInfo
}

func unreadable(path string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("cannot read %s: %w", path, err)
}

// LoadFile is like [Evaluator.RunFile], but shows no results and uses up no labels.
func (s *Evaluator) LoadFile(ctx context.Context, path string) error {
	out, kept := s.Out, s.history
	defer func() { s.Out, s.history = out, kept }()
	s.Out, s.history = quiet{out}, history{}
	return s.RunFile(ctx, path)
}

// quiet is an Output that drops the statements that succeed.
type quiet struct{ Output }

func (quiet) Begin(int, parser.Statement) {}

func (q quiet) Finish(r *Result) {
	if r.Err != nil {
		q.Output.Begin(r.Label, r.Statement)
		q.Output.Finish(r)
	}
}

// CheckFile refuses the statement if it may not use files.
func (s *Evaluator) CheckFile(path string) {
	if s.Config.NoFiles {
		refuse("cannot use %q: this session has no access to files", parser.Excerpt(path))
	}
}

// Locate looks for a script in the working folder and then beside the file being run, with or without .mac.
func (s *Evaluator) Locate(path string) string {
	s.CheckFile(path)
	candidates := []string{path, path + ".mac"}
	if len(s.open) > 0 && !filepath.IsAbs(path) {
		beside := filepath.Join(filepath.Dir(s.open[len(s.open)-1].path), path)
		candidates = append(candidates, beside, beside+".mac")
	}
	for _, candidate := range candidates {
		if _, err := os.Stat(candidate); err == nil {
			return candidate
		}
	}
	return path
}

// skipLisp passes over the line with which a script for maxima-toi reads a table.
func (s *Evaluator) skipLisp(line string) error {
	if !strings.Contains(strings.ToLower(line), "(toi-") {
		return errors.New("toi does not run Lisp")
	}
	s.Note("skipped %s: the tables of maxima-toi are built in, and toi_read_table reads your own", parser.Excerpt(line))
	return nil
}
