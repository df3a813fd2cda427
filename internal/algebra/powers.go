package algebra

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// An atom is base^(multiple*shape): a power whose exponent is a single term.
type atom struct {
	base, shape *expr.Expr
	multiple    number.Rat
}

// A family is the atoms with one base and shape. All are integer powers of the one whose multiple
// is unit.
type family struct {
	base, shape *expr.Expr
	unit        number.Rat
	generator   poly.Frac // the atom with that multiple
	made        bool      // whether the generator is
}

// atoms writes a power as a product of atoms, with integer bases split into primes.
func (r *Ring) atoms(e *expr.Expr) []atom {
	if e == expr.I {
		return []atom{{expr.MinusOne, expr.One, number.Half}}
	}
	var atoms []atom
	for _, term := range simplify.Distribute(r.Budget(), e.Exponent(), nil).Terms() {
		a := atom{e.Base(), term, number.One}
		if c, exact := term.Coefficient().Rat(); exact {
			a.shape, a.multiple = simplify.WithoutCoefficient(term), c
		}
		n, _ := a.base.Rat()
		if !n.IsInt() || n.Sign() <= 0 {
			atoms = append(atoms, a)
			continue
		}
		r.Budget().Spend(n.BitLen())
		for _, p := range number.Factor(n) {
			atoms = append(atoms, atom{expr.Rat(p.Base), a.shape, a.multiple.Mul(number.Int(p.Exp))})
		}
	}
	return atoms
}

func (a atom) isInteger() bool { return a.multiple.IsZero() || a.shape.IsOne() && a.multiple.IsInt() }

// survey notes the powers in e, so that each family's unit is known before its variable is made.
func (r *Ring) survey(e *expr.Expr) {
	r.Budget().Spend(1)
	switch {
	case e == expr.I || e.Kind() == expr.Power && !e.Exponent().IsInt():
		for _, a := range r.atoms(e) {
			if !a.isInteger() {
				f := r.family(a)
				f.unit = number.GCD(f.unit, a.multiple)
			}
		}
		if e != expr.I {
			r.survey(e.Base())
		}
	case e.Kind() != expr.Call || e.Func() == simplify.Abs:
		for _, arg := range e.Args() {
			r.survey(arg)
		}
	}
}

func (r *Ring) family(a atom) *family {
	r.Budget().Spend(len(r.families) / 4)
	i := slices.IndexFunc(r.families, func(f *family) bool {
		return r.sameValue(f.shape, a.shape) && r.sameValue(f.base, a.base)
	})
	if i >= 0 {
		return r.families[i]
	}
	f := &family{base: a.base, shape: a.shape}
	if a.shape.IsOne() {
		f.unit = number.One
	}
	r.families = append(r.families, f)
	return f
}

// power converts a power, or %i.
func (r *Ring) power(e *expr.Expr) poly.Frac {
	if n, ok := e.Exponent().Rat(); ok && n.IsInt() && e != expr.I {
		return r.Frac(e.Base()).Pow(degree(n))
	}
	product := r.Number(1, 1)
	for _, a := range r.atoms(e) {
		if a.shape.IsOne() {
			whole := a.multiple.Floor()
			a.multiple = a.multiple.Sub(whole)
			if !whole.IsZero() {
				product = product.Mul(r.Frac(a.base).Pow(degree(whole)))
			}
		}
		if !a.multiple.IsZero() {
			f := r.family(a)
			r.refine(f, number.GCD(f.unit, a.multiple))
			product = product.Mul(f.generator.Pow(degree(a.multiple.Div(f.unit))))
		}
	}
	return product
}

// refine makes the family's generator for a unit that divides the present one.
func (r *Ring) refine(f *family, unit number.Rat) {
	if f.made && unit.Equal(f.unit) {
		return
	}
	kernel := simplify.Pow(f.base, simplify.Scale(f.shape, unit))
	switch {
	case f.made:
		f.generator = r.adjoin(kernel, degree(f.unit.Div(unit)), f.generator)
	case f.shape.IsOne():
		f.generator = r.adjoin(kernel, degree(unit.Inv()), r.Frac(f.base))
	default:
		f.generator = r.Var(r.newVariable(kernel)).Frac()
	}
	f.unit, f.made = unit, true
}

// degree returns the integer n, which is to be an exponent.
func degree(n number.Rat) int {
	k, ok := n.Int64()
	if !ok || max(k, -k) > poly.MaxDegree {
		fail.With(fail.Limit, "degree too large: the limit for polynomials is %d", poly.MaxDegree)
	}
	return int(k)
}
