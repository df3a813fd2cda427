package repl

import (
	"os"

	"golang.org/x/term"

	"toi/internal/eval"
)

// columns returns the width of the terminal f, or 80 if it is none or does not say.
func columns(f *os.File) int {
	if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
		return width
	}
	return eval.DefaultWidth + 1
}

// ResultWidth returns the width for results on f. It leaves a terminal's last column free, as Maxima's 79 does.
func ResultWidth(f *os.File) int { return max(columns(f)-1, eval.MinWidth) }
