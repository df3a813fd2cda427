//go:build !linux

package textfile

import (
	"errors"
	"os"
)

// Only Linux has files without a name.
func stageUnnamed(string, func(*os.File) error) (string, error) { return "", errors.ErrUnsupported }
