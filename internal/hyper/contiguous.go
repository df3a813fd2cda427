package hyper

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// An Equation is the differential equation (θ-β1)*(θ-β2)*... y = Sign*z*(θ+α1)*(θ+α2)*... y, where θ is
// z*d/dz. Every hypergeometric series and every G-function satisfies one.
type Equation struct {
	Alpha, Beta []*expr.Expr
	Sign        int
}

// An Operator is a polynomial in θ whose coefficients, the constant one first, are functions of z.
type Operator []*expr.Expr

// Contiguous returns the operator that takes a solution y of an equation to one of the equation with
// the target's parameters, which differ by integers; or nil if there is none.
//
// Raising α by 1 takes y to (θ+α) y, and raising β takes it to (θ-β) y. A parameter is lowered by
// inverting that step modulo the equation, which fails only where some α+β becomes 0. This is Roach's method.
func Contiguous(b *budget.Budget, from, to Equation, z *expr.Expr) Operator {
	r := algebra.NewRing(b, slices.Concat([]*expr.Expr{z}, from.Alpha, from.Beta)...)
	m := module{Ring: r, z: r.Variable(z), sign: from.Sign}
	var steps []int
	for i, target := range slices.Concat(to.Alpha, to.Beta) {
		start := slices.Concat(from.Alpha, from.Beta)[i]
		k, _ := r.Frac(simplify.Sub(target, start)).Int()
		if root := r.Frac(start); i < len(from.Alpha) {
			m.roots, m.alphas = append(m.roots, root.Neg()), i+1
		} else {
			m.roots = append(m.roots, root)
		}
		steps = append(steps, k)
	}
	m.base = m.operator().Monic()
	y := poly.NewUni(r.Number(1, 1))
	for slices.ContainsFunc(steps, func(k int) bool { return k != 0 }) {
		if y = m.step(y, steps); y == nil {
			return nil
		}
	}
	operator := make(Operator, len(y))
	for i, c := range y {
		operator[i] = r.Expr(c)
	}
	return operator
}

// A module holds operators modulo that of an equation.
type module struct {
	*algebra.Ring
	z      poly.Var
	sign   int
	base   poly.Uni
	roots  []poly.Frac // of the factors of the present equation: each -α, and then each β
	alphas int
}

func (m *module) factor(i int) poly.Uni { return poly.NewUni(m.roots[i].Neg(), m.Number(1, 1)) }

// operator returns that of the present equation.
func (m *module) operator() poly.Uni {
	left, right := poly.NewUni(m.Number(1, 1)), poly.NewUni(m.Var(m.z).Frac().Mul(m.Number(m.sign, 1)))
	for i := range m.roots {
		if i < m.alphas {
			right = right.Mul(m.factor(i))
		} else {
			left = left.Mul(m.factor(i))
		}
	}
	return left.Sub(right)
}

// compose returns the operator a after y.
func (m *module) compose(a, y poly.Uni) (sum poly.Uni) {
	z := m.Var(m.z).Frac()
	for i, c := range a {
		if i > 0 {
			y = y.MulPower(1).Add(y.Map(func(f poly.Frac) poly.Frac { return f.Diff(m.z).Mul(z) })).Rem(m.base)
		}
		sum = sum.Add(y.Scale(c))
	}
	return sum
}

// step moves one parameter towards its target: down if any can go down, and else up. It returns nil if none can move.
func (m *module) step(y poly.Uni, steps []int) poly.Uni {
	move := func(i, k int) {
		if steps[i] -= k; i < m.alphas {
			k = -k
		}
		m.roots[i] = m.roots[i].Add(m.Number(k, 1))
	}
	for i, k := range steps {
		if k >= 0 {
			continue
		}
		// The lower solution w has factor(i) w = y, and quotient*factor(i) w + rest w = 0.
		move(i, -1)
		if quotient, rest := m.operator().DivMod(m.factor(i)); !rest.IsZero() {
			return m.compose(quotient.Scale(rest[0].Inv().Neg()), y)
		}
		move(i, 1)
	}
	i := slices.IndexFunc(steps, func(k int) bool { return k > 0 })
	if i < 0 {
		return nil
	}
	y = m.compose(m.factor(i), y)
	move(i, 1)
	return y
}

// Apply returns the operator's value at y, which is a function of r, where z is a multiple of r^n.
// The coefficients must be in terms of r too.
func (op Operator) Apply(b *budget.Budget, y, r *expr.Expr, n number.Rat) *expr.Expr {
	if len(op) == 1 {
		return simplify.Mul(op[0], y)
	}
	var terms []*expr.Expr
	for i, c := range op {
		if i > 0 {
			y = Collect(b, simplify.Scale(simplify.Mul(r, calculus.Diff(b, y, r)), n.Inv()), r)
		}
		terms = append(terms, simplify.Mul(c, y))
	}
	return Collect(b, simplify.Add(terms...), r)
}

// Collect writes e as a sum of different products of functions of r, each with a rational coefficient.
// Of the orders of a function that differ by integers it keeps two.
func Collect(b *budget.Budget, e, r *expr.Expr) *expr.Expr {
	var groups expr.Map[[]*expr.Expr]
	for _, term := range simplify.Distribute(b, withTwoOrders(b, e), r).Terms() {
		var coefficient, kernel []*expr.Expr
		for _, factor := range term.Factors() {
			shift, _ := factor.Exponent().Terms()[0].Rat()
			if whole := expr.Rat(shift.Floor()); factor.FreeOf(r) {
				coefficient = append(coefficient, factor)
			} else if algebra.IsRational(factor.Base(), r) {
				coefficient = append(coefficient, simplify.Pow(factor.Base(), whole))
				kernel = append(kernel, simplify.Pow(factor.Base(), simplify.Sub(factor.Exponent(), whole)))
			} else {
				kernel = append(kernel, factor)
			}
		}
		earlier, _ := groups.Get(simplify.Mul(kernel...))
		groups.Set(simplify.Mul(kernel...), append(earlier, simplify.Mul(coefficient...)))
	}
	var terms []*expr.Expr
	for kernel, coefficients := range groups.All {
		terms = append(terms, algebra.Product(kernel, algebra.Together(b, simplify.Add(coefficients...))))
	}
	return simplify.Add(terms...)
}

// withTwoOrders uses the recurrences to write each order of a function by two neighbours: v and v+1
// for v from 0 up to 1 if the orders are numbers, and else the lowest two in e.
func withTwoOrders(b *budget.Budget, e *expr.Expr) *expr.Expr {
	var all []*expr.Expr
	e.Walk(func(part *expr.Expr) bool {
		if part.Kind() == expr.Call && part.Func().Recurrence != nil && !slices.ContainsFunc(all, part.Equal) {
			all = append(all, part)
		}
		return true
	})
	at := func(call *expr.Expr, k int) []*expr.Expr {
		return append([]*expr.Expr{simplify.Add(call.Arg(0), expr.Int(k))}, call.Args()[1:]...)
	}
	var lowered func(call *expr.Expr, height int) *expr.Expr
	lowered = func(call *expr.Expr, height int) *expr.Expr {
		b.Spend(20)
		f := call.Func()
		switch {
		case height > 1:
			p, q := f.Recurrence(at(call, -1))
			return simplify.Add(simplify.Mul(p, lowered(f.Unsimplified(at(call, -1)...), height-1)), simplify.Mul(q, lowered(f.Unsimplified(at(call, -2)...), height-2)))
		case height < 0:
			p, q := f.Recurrence(at(call, 1))
			return simplify.Div(simplify.Sub(lowered(f.Unsimplified(at(call, 2)...), height+2), simplify.Mul(p, lowered(f.Unsimplified(at(call, 1)...), height+1))), q)
		}
		return f.Of(call.Args()...)
	}
	values := make([]*expr.Expr, len(all))
	for i, call := range all {
		order, isNumber := call.Arg(0).Rat()
		height, _ := expr.Rat(order.Floor()).Int()
		for _, other := range all {
			k, ok := simplify.Distribute(b, simplify.Sub(call.Arg(0), other.Arg(0)), nil).Int()
			if ok && !isNumber && other.Func() == call.Func() && slices.EqualFunc(call.Args()[1:], other.Args()[1:], (*expr.Expr).Equal) {
				height = max(height, k)
			}
		}
		if values[i] = call; max(height, -height) <= MaxShift {
			values[i] = lowered(call, height)
		}
	}
	return simplify.SubstAll(e, all, values)
}
