package curve

import (
	"slices"

	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// period returns the greatest k for which p is a power of t times a polynomial in t^k and that
// divides limit. Every k divides 0.
func period(p poly.Poly, limit int) int {
	top := p.Degree(T)
	for _, term := range p.Terms() {
		limit = number.IntGCD(limit, top-term.Mono.Exp(T))
	}
	return limit
}

func fracPeriod(f poly.Frac, limit int) int {
	for _, p := range f.DenFactors() {
		limit = period(p.Base, limit)
	}
	return period(f.Num(), limit)
}

// Period returns the greatest k for which H is a power of t times a function of t^k, or 0 for all k.
func (in Integrand) Period() int {
	k := 0
	for _, p := range in.Powers {
		k = period(p.Base, k)
	}
	return k
}

// DenominatorPeriod returns the greatest k that is a period of H and of the denominator of R.
func (in Integrand) DenominatorPeriod() int {
	k := in.Period()
	for _, p := range in.R.DenFactors() {
		k = period(p.Base, k)
	}
	return k
}

// deflateMonomial writes f as t^j*g(t^k) with 0 <= j < k.
func deflateMonomial(f poly.Frac, k int) (j int, g poly.Frac, ok bool) {
	if k == 1 || f.IsZero() {
		return 0, f, true
	}
	num, den := f.Num(), slices.Clone(f.DenFactors())
	if fracPeriod(f, k) != k {
		if den = []poly.Power{{Base: f.Den(), Exp: 1}}; period(den[0].Base, period(num, k)) != k {
			return 0, f, false
		}
	}
	j, g = num.Degree(T)%k, num.Deflate(T, k).Frac()
	for _, p := range den {
		j -= p.Base.Degree(T) % k * p.Exp
		g = g.Mul(p.Base.Deflate(T, k).Frac().Pow(-p.Exp))
	}
	residue := (j%k + k) % k
	return residue, g.Mul(f.Ring().Var(T).Frac().Pow((j - residue) / k)), true
}

// Deflate changes to the variable t^k for the greatest k that keeps R rational.
func (in Integrand) Deflate() Integrand {
	k := period(in.R.Num(), in.Period())
	if k != 1 && fracPeriod(in.R, k) != k {
		k = period(in.R.Den(), k)
	}
	if k <= 1 {
		return in
	}
	chart := in.child(simplify.PowInt(in.At, k), func(f poly.Frac) (poly.Frac, bool) {
		j, g, ok := deflateMonomial(f, k)
		return g, ok && j == 0
	})
	// With s = t^k, dt = t/(k*s) ds. The power of t that is left over joins H.
	j, r, _ := deflateMonomial(in.R.Mul(in.Var()), k)
	out := Integrand{Chart: chart, R: r.Div(in.Var().Scale(number.Int(int64(k)))), unit: in.Int(1)}
	out.value = in.Times(in.Var().Pow(j))
	fraction := in.Ring.Number(1, k)
	out.Powers = Powers{{Base: in.Ring.Var(T), Exp: fraction.Mul(in.Int(j))}}
	for _, p := range in.Powers {
		out.Powers[0].Exp = out.Powers[0].Exp.Add(p.Exp.Mul(fraction).Mul(in.Int(p.Degree() % k)))
		out.Powers = append(out.Powers, PowersOf(p.Base.Deflate(T, k).Frac(), p.Exp)...)
	}
	return out.normalized()
}

// Classes writes R as a sum of terms t^j*g(t^k), one for each j that occurs.
func (in Integrand) Classes(k int) []Integrand {
	num, den := in.R.Num().Frac(), in.Int(1)
	for _, p := range in.R.DenFactors() {
		if period(p.Base, k) != k {
			c := conjugates(p.Base, k)
			num, p.Base = num.Mul(c.Pow(p.Exp)), c.Mul(p.Base.Frac()).Num()
		}
		den = den.Mul(p.Base.Frac().Pow(-p.Exp))
	}
	groups := make([][]poly.Term, k)
	for _, term := range num.Num().Terms() {
		j := term.Mono.Exp(T) % k
		groups[j] = append(groups[j], term)
	}
	var classes []Integrand
	for _, terms := range groups {
		if terms != nil {
			classes = append(classes, in.With(in.Ring.FromTerms(terms).Frac().Mul(den)))
		}
	}
	return classes
}

// conjugates returns the product of p(w*t) over the k-th roots of unity w other than 1. It is the
// adjugate of multiplication by p over the polynomials in t^k, by Faddeev and LeVerrier.
func conjugates(p poly.Poly, k int) poly.Frac {
	c := p.Ring().Int(1)
	for i := 1; i < k; i++ {
		c = c.Mul(p)
		trace := slices.DeleteFunc(slices.Clone(c.Terms()), func(t poly.Term) bool { return t.Mono.Exp(T)%k != 0 })
		c = c.Sub(p.Ring().FromTerms(trace).Scale(number.Frac(int64(k), int64(i))))
	}
	return c.Frac()
}

// Merged multiplies the bases whose exponents differ by integers, but for t itself if apart is set.
func (in Integrand) Merged(apart bool) Integrand {
	in.Powers = slices.Clone(in.Powers)
	for i := 0; i < len(in.Powers); i++ {
		for j := len(in.Powers) - 1; j > i; j-- {
			p, q := in.Powers[i], in.Powers[j]
			gap := q.Exp.Sub(p.Exp)
			if !gap.IsInt() || apart && (p.Base.Len() == 1 || q.Base.Len() == 1) {
				continue
			}
			k, _ := gap.Rat()
			in.lower(j, k)
			in.Powers[i].Base = p.Base.Mul(q.Base).Frac().Num()
			in.Powers = slices.Delete(in.Powers, j, j+1)
		}
	}
	return in
}

// Centred changes to a linear form about whose root H has a period, if there is one. Two lines are
// merged for that only under cube roots, where the quadratic leads to an elliptic integral.
func (in Integrand) Centred() (Integrand, bool) {
	if apart := in.Merged(true); apart.Period() > 1 {
		return apart, true
	}
	candidates := []Integrand{in}
	if in.BranchPoints() > 2 || in.Order() == 3 && in.At.Equal(in.X) {
		candidates = append(candidates, in.Merged(false))
	}
	for _, candidate := range candidates {
		if line, ok := candidate.centre(); ok {
			written, scale := in.Root(line.Frac(), 1)
			shifted := in.Substitute(line.Frac().Mul(scale), 1, written).Merged(true)
			return shifted, shifted.Period() > 1
		}
	}
	return in, false
}

// centre returns the linear form that vanishes at the mean of the roots of every base.
func (in Integrand) centre() (line poly.Poly, ok bool) {
	for i, p := range in.Powers {
		n := p.Degree()
		mean := primitive(poly.NewUni(p.Base.Coeff(T, n-1).Frac(), p.Base.Lead(T).Frac().Mul(in.Int(n))))
		if i > 0 && !mean.Equal(line) {
			return line, false
		}
		line, ok = mean, ok || n > 1
	}
	return line, ok && line.Len() > 1
}
