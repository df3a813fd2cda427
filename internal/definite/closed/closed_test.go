package closed

import (
	"testing"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/parser"
	"toi/internal/render"
)

func TestForm(t *testing.T) {
	for value, want := range map[string]string{
		"log(4)-log(2)":                   "log(2)",
		"li[2](1/3)-li[2](1/9)/6":         "%pi^2/18-log(3)^2/6",
		"gamma(1/4)*gamma(3/4)":           "sqrt(2)*%pi",
		"li[2](1/3)-li[2](1/9)/6+%e^-999": "li[2](1/3)-li[2](1/9)/6+%e^-999",
	} {
		got := Form(decide.Oracle{}, parser.MustExpr(value))
		if !algebra.Equal(nil, got, parser.MustExpr(want)) {
			t.Errorf("%s is written %s, want %s", value, render.Text(got), want)
		}
	}
}
