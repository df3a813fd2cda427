package commands

import "testing"

func TestStringoutIsReadBack(t *testing.T) {
	t.Chdir(t.TempDir())
	const check = `[f(3), g[2](y), L(2), M, a[1], z]`
	before := run(t, `f(n) := block([s: 0], for i thru n do s: s + i^2, s)$ g[n](x) := diff(x^n, x)$ L: lambda([u], 1/u)$
		M: matrix([1, "s"])$ a[1]: sqrt(2)$ z: 1.5b0$ stringout("saved.mac", all)$ `+check)
	if after := run(t, `load("saved.mac")$ `+check); after.last != before.last || before.errors != nil || after.errors != nil {
		t.Errorf("%s, %q became %s, %q", before.last, before.errors, after.last, after.errors)
	}
}
