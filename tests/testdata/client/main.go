// Client uses toi as another module would. Eight goroutines share the integrands, and each has its own session
// and also takes turns at a common one. All must agree.
package main

import (
	"context"
	"fmt"
	"log"
	"strings"
	"sync"

	"toi"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	ctx, common := context.Background(), must(toi.New())
	var integrands []*toi.Expr
	for text := range strings.FieldsSeq("x^a*log(x) 1/(x^3+a) sqrt(a-x^2) sin(x)^3/(2+cos(x)) x*bessel_j(0,a*x) %e^(-a*x^2) x*atan(x)^2 erf(a*x)") {
		integrands = append(integrands, must(toi.Parse(text)))
	}
	var answers [8]strings.Builder
	var all sync.WaitGroup
	for i := range answers {
		all.Go(func() {
			own := must(toi.New())
			for _, f := range integrands {
				r := must(own.Integrate(ctx, f, "x"))
				area := must(own.Integrate(ctx, f, "x", toi.Between(0, 1)))
				again := must(common.Integrate(ctx, f, "x"))
				fmt.Fprintln(&answers[i], r.Verified, must(r.Value.Format(toi.SymPy)), again.Value, must(area.Value.Complex128(map[string]float64{"a": 2})))
			}
		})
	}
	all.Wait()
	for i := range answers {
		if got := answers[i].String(); got != answers[0].String() || strings.Contains(got, "false") {
			log.Fatalf("goroutine %d got\n%s\nand the first\n%s", i, got, &answers[0])
		}
	}
	fmt.Printf("%d goroutines agree on %d integrals\n", len(answers), len(integrands))
}
