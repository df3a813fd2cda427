package toi_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"

	"toi"
)

func Example() {
	s, err := toi.New()
	if err != nil {
		log.Fatal(err)
	}
	r, err := s.Eval(context.Background(), "integrate(x^n, x)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Value, r.Provided, r.Found, r.Verified)
	// Output: x^(n+1)/(n+1) [n # -1] true true
}

func ExampleSession_Integrate() {
	s, _ := toi.New()
	f, _ := toi.Parse("%e^(-a*x)")
	r, _ := s.Integrate(context.Background(), f, "x", toi.Between(0, math.Inf(1)))
	fmt.Println(r.Value, r.Provided)
	fmt.Println(r.Value.Complex128(map[string]float64{"a": 2}))
	fmt.Println(r.Value.Complex128(map[string]float64{"a": -2}))
	// Output:
	// 1/a [a > 0]
	// (0.5+0i) <nil>
	// (0+0i) the proviso a > 0 does not hold
}

func ExampleSession_Eval_errors() {
	s, _ := toi.New()
	_, err := s.Eval(context.Background(), "integrate(1/x, x, 0, 1)")
	fmt.Println(errors.Is(err, toi.ErrDivergent))

	_, err = s.Eval(context.Background(), "integrate(2x, x)")
	if fault, ok := errors.AsType[*toi.SyntaxError](err); ok {
		fmt.Println(fault.Column, fault.Message)
	}
	// Output:
	// true
	// 12 an operator is missing: write 2*x for a product
}

func ExampleExpr_Format() {
	e, _ := toi.Parse("erfi(x)/2")
	for _, format := range []toi.Format{toi.LaTeX, toi.Python, toi.C} {
		fmt.Println(e.Format(format))
	}
	// Output:
	// \frac{\mathrm{erfi}\left(x\right)}{2} <nil>
	// scipy.special.erfi(x)/2 <nil>
	//  C has no function erfi
}

func ExampleWithInput() {
	s, _ := toi.New(toi.WithInput(toi.LaTeX))
	r, _ := s.Eval(context.Background(), `\int_0^\infty e^{-x^2}\,dx`)
	fmt.Println(r.Value)
	// Output: sqrt(%pi)/2
}
