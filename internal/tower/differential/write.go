package differential

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A style is a way to write the generators that are waves. The zero value leaves them exponentials.
type style struct {
	circular, hyperbolic bool // whether those of the family are written by its functions
	linear               bool // by functions of multiple angles, as opposed to powers
}

// Expr writes f compactly, and without %i if it is real.
func (k *Field) Expr(f poly.Frac) *expr.Expr {
	best := k.best(func(w *writer) *expr.Expr { return w.fraction(f) }, f)
	if f.Num().HasRadical() && !f.IsPoly() { // the roots may be better off in the denominator
		k.Budget().Share(budget.Scaled(budget.Trial, best.Size()), func() {
			_ = fail.Tolerate(func() {
				inverse := f.Inv()
				best = algebra.Smallest(best, simplify.Inv(k.best(func(w *writer) *expr.Expr { return w.fraction(inverse) }, f)))
			})
		})
	}
	return best
}

// plain writes f with exponentials.
func (k *Field) plain(f poly.Frac) *expr.Expr { return k.newWriter(style{}).fraction(f) }

// best returns the smallest of what write gives in the styles that make a difference to the fs.
func (k *Field) best(write func(*writer) *expr.Expr, fs ...poly.Frac) *expr.Expr {
	has := func(family *trigform.Family) bool {
		return slices.ContainsFunc(fs, func(f poly.Frac) bool {
			return slices.ContainsFunc(f.Vars(), func(v poly.Var) bool { return k.generators[v].family == family })
		})
	}
	first := style{circular: has(trigform.Circular), hyperbolic: has(trigform.Hyperbolic)}
	var others []style
	if first.circular {
		others = append(others, style{circular: true, hyperbolic: first.hyperbolic, linear: true})
	}
	if first.hyperbolic {
		others = append(others, style{circular: first.circular})
	}
	if first.circular && slices.ContainsFunc(fs, func(f poly.Frac) bool { return !k.IsReal(f) }) {
		others = append(others, style{})
	}
	best := write(k.newWriter(first))
	for _, s := range others {
		k.Budget().Share(budget.Scaled(budget.Trial, best.Size()), func() { best = algebra.Smallest(best, write(k.newWriter(s))) })
	}
	return best
}

// A writer turns elements into polynomials in the functions that are to be shown.
type writer struct {
	style
	k      *Field
	out    *algebra.Ring
	i      poly.Var            // %i in out
	angles []trigform.Monomial // those whose sine and cosine are variables of out
}

func (k *Field) newWriter(s style) *writer {
	w := &writer{style: s, k: k, out: algebra.NewRing(k.Budget(), k.generators[0].value)}
	w.i = w.out.Frac(expr.I).Vars()[0]
	return w
}

// isShown reports whether v is written by sines and cosines.
func (w *writer) isShown(v poly.Var) bool {
	family := w.k.generators[v].family
	return family == trigform.Circular && w.circular || family == trigform.Hyperbolic && w.hyperbolic
}

func (w *writer) fraction(f poly.Frac) *expr.Expr {
	if c, ok := f.Rat(); ok {
		return expr.Rat(c)
	}
	f = w.k.unscaled(f)
	halves := map[poly.Var]int{} // twice the exponents of the waves that centring leaves over
	var cosines []*expr.Expr
	write := func(p poly.Poly, n int) poly.Frac {
		c := w.centred(p)
		for v, sum := range c.centre.Powers {
			halves[v] += n * sum
		}
		cosines = append(cosines, simplify.PowInt(c.cosines, n))
		return c.Frac
	}
	result := write(f.Num(), 1)
	for _, p := range w.grouped(f.DenFactors()) {
		below := write(p.Base, -p.Exp)
		unit := w.unit(below.Num())
		result = result.Mul(unit.Div(below.Mul(unit)).Pow(p.Exp))
	}
	for v, g := range w.k.generators {
		if n := halves[poly.Var(v)]; n != 0 {
			cosines = append(cosines, simplify.Exp(simplify.Mul(expr.Frac(n, 2), g.family.Unit(), g.angle)))
		}
	}
	return trigform.CompactProduct(append(cosines, w.out.Expr(result))...)
}

// grouped multiplies the factors that may be conjugates: those with one exponent and the same variables.
func (w *writer) grouped(factors []poly.Power) []poly.Power {
	var groups []poly.Power
	for _, p := range factors {
		i := slices.IndexFunc(groups, func(q poly.Power) bool { return q.Exp == p.Exp && w.k.areAlike(p.Base, q.Base) })
		if i < 0 {
			groups = append(groups, p)
		} else {
			groups[i].Base = groups[i].Base.Mul(p.Base).Frac().Num()
		}
	}
	return groups
}

// areAlike reports whether p and q have the same variables but for roots, and need each other to look real.
func (k *Field) areAlike(p, q poly.Poly) bool {
	free := func(p poly.Poly) []poly.Var {
		return slices.DeleteFunc(p.Vars(), func(v poly.Var) bool { return k.Var(v).IsNumeric() })
	}
	isWave := func(v poly.Var) bool { return k.generators[v].family != nil }
	return slices.Equal(free(p), free(q)) && (q.IsAlgebraic() || p.IsAlgebraic() || slices.ContainsFunc(free(p), isWave))
}

// unit returns the number by which p is to be multiplied for a real leading coefficient.
func (w *writer) unit(p poly.Poly) poly.Frac {
	for _, lead := range p.Collect(func(v poly.Var) bool { return v != w.i }) {
		if lead.Has(w.i) {
			return lead.Subst(w.i, w.out.Var(w.i).Neg()).Frac()
		}
		break
	}
	return w.out.Number(1, 1)
}

// A centred polynomial is one of the field's, as Frac * cosines * sqrt(centre). The centre is
// the monomial in the waves about which the exponents of a real function are symmetric.
type centred struct {
	poly.Frac
	cosines *expr.Expr
	centre  poly.Monomial
}

func (w *writer) centred(p poly.Poly) centred {
	c := centred{cosines: expr.One, centre: centre(p, w.isShown)}
	degrees := p.Degrees()
	width := func(v poly.Var) int { return 2*degrees.Exp(v) - c.centre.Exp(v) }
	for v := range c.centre.Powers {
		if g := w.k.generators[v]; g.tangent && !w.linear {
			c.cosines = simplify.Mul(c.cosines, simplify.PowInt(g.family.Cos.Of(half(g.angle)), width(v)))
		}
	}
	var terms []poly.Frac
	for mono, coefficient := range p.Collect(w.isShown) {
		term := w.polynomial(coefficient)
		angles := map[*trigform.Family][]*expr.Expr{}
		for v, sum := range c.centre.Powers {
			switch g, n := w.k.generators[v], 2*mono.Exp(v)-sum; { // it is the wave of n half angles
			case w.linear:
				angles[g.family] = append(angles[g.family], simplify.Mul(expr.Frac(n, 2), g.angle))
			case g.tangent:
				one, jt := w.out.Number(1, 1), w.out.Frac(simplify.Mul(g.family.Unit(), g.family.Tan.Of(half(g.angle))))
				term = term.Mul(one.Add(jt).Pow((width(v) + n) / 2)).Mul(one.Sub(jt).Pow((width(v) - n) / 2))
			case sum%2 == 0:
				term = term.Mul(w.wave(g.family, g.angle, n/2))
			default:
				term = term.Mul(w.wave(g.family, half(g.angle), n))
			}
		}
		for _, family := range []*trigform.Family{trigform.Circular, trigform.Hyperbolic} {
			if angles[family] != nil {
				term = term.Mul(w.wave(family, simplify.Distribute(w.k.Budget(), simplify.Add(angles[family]...), nil), 1))
			}
		}
		terms = append(terms, term)
	}
	c.Frac = w.shortest(poly.Sum(terms...))
	return c
}

// centre returns the monomial whose exponents are the sums of the least and the greatest in p.
func centre(p poly.Poly, isChosen func(poly.Var) bool) (m poly.Monomial) {
	for v, greatest := range p.Degrees().Powers {
		if isChosen(v) {
			least := slices.MinFunc(p.Terms(), func(s, t poly.Term) int { return s.Mono.Exp(v) - t.Mono.Exp(v) })
			m = m.With(v, least.Mono.Exp(v)+greatest)
		}
	}
	return m
}

func half(angle *expr.Expr) *expr.Expr { return simplify.Mul(expr.Half, angle) }

// wave returns (C(angle) + j*S(angle))^n.
func (w *writer) wave(family *trigform.Family, angle *expr.Expr, n int) poly.Frac {
	if m := (trigform.Monomial{Family: family, Arg: angle}); !w.linear && !slices.ContainsFunc(w.angles, m.SameAngle) {
		w.angles = append(w.angles, m)
	}
	sin := w.out.Frac(simplify.Mul(family.Unit(), family.Sin.Of(angle)))
	if n < 0 {
		sin, n = sin.Neg(), -n
	}
	return w.out.Frac(family.Cos.Of(angle)).Add(sin).Pow(n)
}

// shortest removes from the polynomial f the square of the sine or of the cosine of each angle,
// whichever leaves fewer terms.
func (w *writer) shortest(f poly.Frac) poly.Frac {
	for _, m := range w.angles {
		sin, cos := w.out.Frac(m.Family.Sin.Of(m.Arg)), w.out.Frac(m.Family.Cos.Of(m.Arg))
		relation := cos.Pow(2).Add(sin.Pow(2).Mul(w.out.Number(m.Family.Sign, 1))).Sub(w.out.Number(1, 1)).Num()
		if relation.Len() != 3 || len(relation.Vars()) != 2 {
			continue // the simplifier has written them by other functions
		}
		best := f.Num()
		for _, v := range relation.Vars() {
			if p := f.Num().PseudoRem(relation.Scale(relation.Lead(v).LeadCoef().Inv()), v); p.Len() <= best.Len() {
				best = p
			}
		}
		f = f.WithNum(best)
	}
	return f
}

// polynomial writes a polynomial without waves that are shown.
func (w *writer) polynomial(p poly.Poly) poly.Frac {
	terms := slices.Clone(p.Terms())
	w.k.Budget().Spend(3 * len(terms))
	for i, t := range terms {
		terms[i].Mono = poly.Monomial{}
		for v, n := range t.Mono.Powers {
			out := w.i
			if v != imaginary {
				out = w.variable(v)
			}
			terms[i].Mono = terms[i].Mono.Mul(poly.Monomial{}.With(out, n))
		}
	}
	return w.out.FromTerms(terms).Frac()
}

// variable returns that of out for a generator. The root of a rational number keeps its relation.
func (w *writer) variable(v poly.Var) poly.Var {
	known := len(w.out.Kernels())
	out := w.out.Variable(w.k.generators[v].value)
	if n, radicand := w.k.Radicand(v); n > 0 && radicand.IsConst() && int(out) == known {
		w.out.Adjoin(out, n, w.out.Const(radicand.LeadCoef()))
	}
	return out
}
