package poly

import (
	"context"
	"fmt"
	"testing"

	"toi/internal/budget"
)

// measure times the work that prepare returns, for several numbers of variables. It also reports
// the time for a step of the budget, which should be about 100 ns.
func measure(b *testing.B, prepare func(g generator) func()) {
	for _, n := range []int{1, 2, 4, 8} {
		b.Run(fmt.Sprint(n, "vars"), func(b *testing.B) {
			g, steps := newGenerator(1, n), budget.New(context.Background(), budget.Unlimited)
			g.ring, g.vars = NewRing(steps), []Var{0, 1, 2, 3, 4, 5, 6, 7}[:n]
			work := prepare(g)
			for b.Loop() {
				work()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(steps.Spent()), "ns/step")
		})
	}
}

func BenchmarkMul(b *testing.B) {
	measure(b, func(g generator) func() {
		p, q := g.poly(100, 12), g.poly(100, 12)
		return func() { p.Mul(q) }
	})
}

func BenchmarkGCD(b *testing.B) {
	measure(b, func(g generator) func() {
		common := g.poly(10, 5)
		p, q := g.poly(10, 5).Mul(common), g.poly(10, 5).Mul(common)
		return func() { GCD(p, q) }
	})
}

func BenchmarkFactor(b *testing.B) {
	measure(b, func(g generator) func() {
		p := g.poly(6, 5).Mul(g.poly(6, 4)).Mul(g.poly(6, 3))
		return func() { p.Factor() }
	})
}

func BenchmarkFracSum(b *testing.B) {
	measure(b, func(g generator) func() {
		f, h := g.frac(), g.frac()
		return func() { f.Add(h).Mul(f).Sub(h) }
	})
}
