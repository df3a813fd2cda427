package table

import (
	"testing"

	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/parser"
)

// BenchmarkFirstLookup measures what a process pays for its first look-up.
func BenchmarkFirstLookup(b *testing.B) {
	f, x := parser.MustExpr("x*bessel_j(p,a*x)^2"), expr.Sym("x")
	for b.Loop() {
		if openBuiltin().Lookup(new(method.Context), f, x) == nil {
			b.Fatal("no entry")
		}
	}
}

func TestLookupCompilesOnlyWhatItNeeds(t *testing.T) {
	set := openBuiltin()
	if set.Lookup(new(method.Context), parser.MustExpr("x*bessel_j(p,a*x)^2"), expr.Sym("x")) == nil {
		t.Fatal("no entry")
	}
	for _, e := range set.Entries() {
		for _, r := range e.Rules() {
			if r.left != nil && (e.IsReduction() || !r.mayHave([]string{"bessel_j"})) {
				t.Errorf("%s was compiled", r.Name())
			}
		}
	}
}
