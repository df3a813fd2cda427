package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// A watchedWriter is standard output. Everything is written through it, so that no command can lose
// its output unnoticed, whatever it does with the error.
type watchedWriter struct {
	to     io.Writer
	failed func(error) // is told of the first error
	err    error
}

func (w *watchedWriter) Write(p []byte) (int, error) {
	n, err := w.to.Write(p)
	if err == nil {
		return n, nil
	}
	if w.err == nil {
		if path, ok := errors.AsType[*fs.PathError](err); ok {
			err = path.Err
		}
		w.err = fmt.Errorf("cannot write the output: %w", err)
		w.failed(w.err)
	}
	return n, w.err
}
