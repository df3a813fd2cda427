package table_test

import (
	"slices"
	"testing"
	"time"

	"toi/internal/method"
	"toi/internal/table"
)

// BenchmarkCatalogue looks up the integrand of every rule with a closed form for the Bessel, Struve,
// Airy and Jacobi functions, and reports the median time of one.
func BenchmarkCatalogue(b *testing.B) {
	set := table.Builtin()
	var formulas []table.Formula
	for _, file := range set.Tables() {
		if !slices.Contains([]string{"airy", "bessel", "bessel-products", "jacobi", "struve"}, file.Name) {
			continue
		}
		for _, e := range file.Entries() {
			for _, r := range e.Rules() {
				if f := r.Formula(); set.LookupIn(new(method.Context), table.ClosedForms, f.Integrand, f.Variable) != nil {
					formulas = append(formulas, f)
				}
			}
		}
	}
	var times []time.Duration
	for b.Loop() {
		f, start := formulas[len(times)%len(formulas)], time.Now()
		set.LookupIn(new(method.Context), table.ClosedForms, f.Integrand, f.Variable)
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	b.ReportMetric(float64(times[len(times)/2].Nanoseconds()), "median-ns")
}
