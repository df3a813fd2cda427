package table

import (
	"reflect"
	"testing"

	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/tables"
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

func TestLookupOpensNoTableAfterTheOneThatAnswers(t *testing.T) {
	set := openBuiltin()
	if set.Lookup(new(method.Context), parser.MustExpr("airy_ai(x)*x"), expr.Sym("x")) == nil {
		t.Fatal("no entry")
	}
	for _, table := range set.Tables() {
		if opened := table.shelf.about != "" || table.shelf.reader != nil; opened != (table.Name == "airy") {
			t.Errorf("%s: opened is %v", table.Name, opened)
		}
	}
}

func TestAShelfHoldsWhatItsFileDoes(t *testing.T) {
	for _, table := range openBuiltin().Tables() {
		want, err := decode(table.File, must(tables.Files.ReadFile(table.shelf.name)))
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range want {
			e.builtin = true
		}
		if !reflect.DeepEqual(table.Entries(), want) {
			t.Errorf("%s differs when it is read an entry at a time", table.File)
		}
	}
}
