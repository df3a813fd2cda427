// Package tables holds the built-in tables of integrals, a file for each family.
// docs/tables.md describes their format.
package tables

import "embed"

// Files are the tables. They are consulted in the order of their names.
//
//go:embed *.toml
var Files embed.FS
