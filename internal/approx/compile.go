package approx

import (
	"toi/internal/expr"
	"toi/internal/numeric"
	"toi/internal/simplify"
)

// A binding gives the variable of a sum one of its values.
type binding struct {
	variable *expr.Expr
	outer    *binding
	compiled expr.Map[Ref] // of the expressions that hold the variable
}

// Add compiles e. A condition has the value 1 or 0. What has no numerical value of its own, be it
// a variable, an unknown function or an unevaluated integral, becomes an input.
func (t *Tape) Add(e *expr.Expr) Ref { return t.compile(e, nil) }

func (t *Tape) compile(e *expr.Expr, bound *binding) Ref {
	for bound != nil && e.FreeOf(bound.variable) {
		bound = bound.outer
	}
	compiled := &t.compiled
	if bound != nil {
		compiled = &bound.compiled
	}
	r, ok := compiled.Get(e)
	if !ok {
		r = t.translate(e, bound)
		compiled.Set(e, r)
	}
	return r
}

func (t *Tape) translate(e *expr.Expr, bound *binding) Ref {
	switch e.Kind() {
	case expr.Number, expr.Float, expr.Symbol:
		if e.IsVariable() {
			return t.emitWith(opInput, zero, detail{source: e})
		}
		t.hasFloat = t.hasFloat || e.Kind() == expr.Float
		return t.emitWith(opConstant, zero, detail{source: e})
	case expr.Sum:
		return t.fold(e.Args(), bound, t.add)
	case expr.Product:
		return t.product(e.Args(), bound)
	case expr.Power:
		return t.power(e.Base(), e.Exponent(), bound)
	case expr.Call:
		return t.application(e, bound)
	}
	return unknown
}

// fold combines the operands in a balanced tree, which keeps recursion shallow.
func (t *Tape) fold(operands []*expr.Expr, bound *binding, combine func(a, b Ref) Ref) Ref {
	if len(operands) == 1 {
		return t.compile(operands[0], bound)
	}
	middle := len(operands) / 2
	return combine(t.fold(operands[:middle], bound, combine), t.fold(operands[middle:], bound, combine))
}

func (t *Tape) product(factors []*expr.Expr, bound *binding) Ref {
	const maxChain = 16
	if len(factors) > maxChain {
		return t.fold(factors, bound, t.mul)
	}
	free, others := one, one
	for _, factor := range factors {
		if r := t.compile(factor, bound); t.Variable != nil && factor.FreeOf(t.Variable) {
			free = t.mul(free, r)
		} else {
			others = t.mul(others, r)
		}
	}
	return t.mul(free, others)
}

// maxIntPower is the largest exponent that is applied by repeated multiplication.
const maxIntPower = 1 << 20

// power writes u^(p/q) as a power of the root u^(1/q), which is then shared.
func (t *Tape) power(base, exponent *expr.Expr, bound *binding) Ref {
	if base == expr.E {
		return t.operate(opExp, t.compile(exponent, bound), 0)
	}
	u := t.compile(base, bound)
	r, isNumber := exponent.Rat()
	p, q, fits := r.Frac64()
	switch {
	case !isNumber || !fits || max(p, -p, q) > maxIntPower:
		return t.operate(opPow, u, t.compile(exponent, bound))
	case q == 2:
		u = t.operate(opSqrt, u, 0)
	case q > 2:
		u = t.operate(opPow, u, t.Add(expr.Frac(1, int(q))))
	}
	return t.powInt(u, int(p))
}

func (t *Tape) application(e *expr.Expr, bound *binding) Ref {
	f, args := flatten(e)
	switch {
	case f == nil:
		return t.construct(e, bound)
	case e.Func().Arity == expr.Variadic:
		return t.fold(args, bound, func(a, b Ref) Ref { return t.call(f, a, b) })
	}
	refs := make([]Ref, len(args))
	for i, arg := range args {
		refs[i] = t.compile(arg, bound)
	}
	r := t.call(f, refs...)
	t.code[r].source, t.code[r].bound = e, bound
	return r
}

// The members of the set of signs that a comparison accepts.
const (
	negative Ref = 1 << iota
	null
	positive
)

// construct compiles a call that is not of a numerical function.
func (t *Tape) construct(e *expr.Expr, bound *binding) Ref {
	args := e.Args()
	not := func(condition Ref) Ref { return t.choose(condition, zero, one) }
	compare := func(signs Ref) Ref {
		return t.operate(opCompare, t.add(t.compile(args[0], bound), t.neg(t.compile(args[1], bound))), signs)
	}
	isInt := func(z *expr.Expr) Ref { return t.operate(opIsInt, t.compile(z, bound), 0) }
	switch e.Func().Name {
	case "=", "equal":
		return compare(null)
	case "#", "notequal":
		return not(compare(null))
	case "<":
		return compare(negative)
	case "<=":
		return compare(negative | null)
	case ">":
		return compare(positive)
	case ">=":
		return compare(positive | null)
	case "integerp":
		return isInt(args[0])
	case "evenp":
		return isInt(simplify.Mul(args[0], expr.Half))
	case "oddp":
		return isInt(simplify.Mul(simplify.Add(args[0], expr.One), expr.Half))
	case "not":
		return not(t.compile(args[0], bound))
	case "and":
		return t.fold(args, bound, func(a, b Ref) Ref { return t.choose(a, b, zero) })
	case "or":
		return t.fold(args, bound, func(a, b Ref) Ref { return t.choose(a, one, b) })
	case "if":
		return t.conditional(args, bound)
	case "lsum":
		return t.sumOverRoots(args[0], args[1], args[2], bound)
	}
	if bound != nil {
		return unknown
	}
	return t.emitWith(opInput, zero, detail{source: e})
}

func (t *Tape) conditional(args []*expr.Expr, bound *binding) Ref {
	if len(args) == 1 {
		return t.compile(args[0], bound)
	}
	return t.choose(t.compile(args[0], bound), t.compile(args[1], bound), t.conditional(args[2:], bound))
}

// sumOverRoots compiles one copy of term for each root.
func (t *Tape) sumOverRoots(term, variable, list *expr.Expr, outer *binding) Ref {
	if list.Kind() != expr.Call || list.Func().Name != "rootsof" {
		return unknown
	}
	coefficients := t.coefficients(list.Arg(0), list.Arg(1), outer)
	if coefficients == nil {
		return unknown
	}
	roots := make([]Ref, len(coefficients)-1)
	for i := range roots {
		roots[i] = t.emitWith(opRoot, Ref(i), detail{args: coefficients})
	}
	sum := zero
	for _, root := range roots {
		bound := &binding{variable: variable, outer: outer}
		bound.compiled.Set(variable, root)
		sum = t.add(sum, t.compile(term, bound))
	}
	return sum
}

// Coefficients compiles the coefficients of e as a polynomial in x, the constant first. It returns
// nil if e is no polynomial, or has a degree above [numeric.MaxDegree].
func (t *Tape) Coefficients(e, x *expr.Expr) []Ref { return t.coefficients(e, x, nil) }

func (t *Tape) coefficients(e, x *expr.Expr, bound *binding) []Ref {
	operands, combine := e.Args(), t.polynomialProduct
	switch n, _ := e.Exponent().Int(); {
	case e.FreeOf(x):
		return []Ref{t.compile(e, bound)}
	case e.Kind() == expr.Symbol:
		return []Ref{zero, one}
	case e.Kind() == expr.Sum:
		combine = t.polynomialSum
	case e.Kind() == expr.Power && n > 0 && n <= numeric.MaxDegree:
		base := t.coefficients(e.Base(), x, bound)
		power := base
		for ; n > 1 && power != nil; n-- {
			power = t.polynomialProduct(power, base)
		}
		return power
	case e.Kind() != expr.Product:
		return nil
	}
	result := t.coefficients(operands[0], x, bound)
	for _, operand := range operands[1:] {
		next := t.coefficients(operand, x, bound)
		if result == nil || next == nil {
			return nil
		}
		result = combine(result, next)
	}
	return result
}

func (t *Tape) polynomialSum(p, q []Ref) []Ref {
	sum := make([]Ref, max(len(p), len(q)))
	copy(sum, p)
	for i, c := range q {
		sum[i] = t.add(sum[i], c)
	}
	return sum
}

func (t *Tape) polynomialProduct(p, q []Ref) []Ref {
	degree := len(p) + len(q) - 2
	if degree > numeric.MaxDegree {
		return nil
	}
	product := make([]Ref, degree+1)
	for i, a := range p {
		for j, b := range q {
			product[i+j] = t.add(product[i+j], t.mul(a, b))
		}
	}
	return product
}
