package draft

import "testing"

func TestBracketsKeepTheMeaning(t *testing.T) {
	a, b, c := Atom("a"), Atom("b"), Atom("c")
	for want, got := range map[string]Code{
		"(a+b)*c":                    Product(Sum(a, b), c),
		"a-(b+c)":                    Sum(a, Negative(Sum(b, c))),
		"a/(b*c)":                    Product(a, Reciprocal(Product(b, c))),
		"(a^b)^c":                    Power(Power(a, b), c),
		"(-a)^b":                     Power(Negative(a), b),
		"a > b and (a = c or b = c)": And(Compare(a, ">", b), True, Or(Compare(a, "=", c), Compare(b, "=", c))),
	} {
		if got.String() != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
