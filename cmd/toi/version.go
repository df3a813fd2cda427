package main

import (
	"cmp"
	"runtime/debug"
)

// A release sets these with -ldflags "-X main.version=... -X main.commit=...".
var version, commit string

// versionText falls back on what the Go tool recorded of the build.
func versionText() string {
	number, revision := version, commit
	if number == "" || revision == "" {
		if info, ok := debug.ReadBuildInfo(); ok {
			number = cmp.Or(number, info.Main.Version)
			for _, setting := range info.Settings {
				if setting.Key == "vcs.revision" {
					revision = cmp.Or(revision, setting.Value[:min(len(setting.Value), 12)])
				}
			}
		}
	}
	return cmp.Or(number, "(devel)") + ", commit " + cmp.Or(revision, "unknown")
}
