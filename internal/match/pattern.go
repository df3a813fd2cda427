// Package match decides whether an expression is an instance of a formula, up to algebra.
//
// A pattern is an ordinary expression in a variable; every other symbol is a parameter, free of
// that variable. Matching walks the parts that hold the variable and leaves one equation for each
// place that does not: a coefficient, an exponent, an order. A parameter that stands alone is bound
// at once, and the other equations are tested or solved at the end. So x^(p+1)*bessel_j(p,a*x)
// matches x*bessel_j(0,b*x+x), and a+b*x^2 matches (1-x)*(1+x).
//
// A pattern's symbols never meet the subject's in one tree, so their names may be the same.
package match

import (
	"cmp"
	"slices"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/simplify"
)

// MaxParams is the largest number of parameters in a pattern.
const MaxParams = 32

// maxDegree is the degree up to which a polynomial is matched by its coefficients.
const maxDegree = 16

// A Pattern is a compiled formula. It is safe for concurrent use.
type Pattern struct {
	// Params are the parameters, sorted by name.
	Params []*expr.Expr

	x       *expr.Expr
	scale   *place // the factors that are free of x
	factors []factor
	extra   []*place
}

// A place is a part of a pattern that is free of the variable.
type place struct {
	*expr.Expr
	params uint32 // a bit for each parameter in it
	alone  int    // the index of the parameter that it consists of, or -1
}

type shape uint8

const (
	constant   shape = iota // places[0]
	variable                // x itself
	polynomial              // places are the coefficients, lowest degree first
	sum                     // places[0] plus the nodes
	product                 // places[0] times the factors
	call                    // fn of the nodes; a list if fn is nil
)

type node struct {
	shape   shape
	places  []*place
	nodes   []*node
	factors []factor
	fn      *expr.Func
}

// A factor is base^exponent, of which at least one holds the variable.
type factor struct {
	source         *expr.Expr
	base, exponent *node
	optional       bool // it may be absent, as x^n is for n = 0
}

// Compile makes the pattern of the formula e in the variable x. The extra places, such as limits of
// integration, are matched together with it.
func Compile(e, x *expr.Expr, extra ...*expr.Expr) *Pattern {
	p := &Pattern{x: x}
	p.Params = slices.DeleteFunc(expr.Variables(append([]*expr.Expr{e}, extra...)...), x.Equal)
	if len(p.Params) > MaxParams {
		fail.With(fail.Limit, "a pattern may have at most %d parameters", MaxParams)
	}
	root := p.product(e)
	p.scale, p.factors = root.places[0], root.factors
	for _, e := range extra {
		p.extra = append(p.extra, p.place(e))
	}
	return p
}

// Factors returns the factors that hold the variable: those that a subject must have, and those
// that it may lack because their exponent can be 0.
func (p *Pattern) Factors() (required, optional []*expr.Expr) {
	for _, f := range p.factors {
		if f.optional {
			optional = append(optional, f.source)
		} else {
			required = append(required, f.source)
		}
	}
	return required, optional
}

func (p *Pattern) place(e *expr.Expr) *place {
	at := &place{Expr: e, alone: slices.IndexFunc(p.Params, e.Equal)}
	for i, param := range p.Params {
		if e.Has(param) {
			at.params |= 1 << i
		}
	}
	return at
}

func (p *Pattern) node(e *expr.Expr) *node {
	switch {
	case e.FreeOf(p.x):
		return &node{shape: constant, places: []*place{p.place(e)}}
	case e.Kind() == expr.Symbol:
		return &node{shape: variable}
	case e.Kind() == expr.Call || e.Kind() == expr.List:
		return p.call(e)
	}
	if coefficients := p.coefficients(e); coefficients != nil {
		return &node{shape: polynomial, places: coefficients}
	}
	if e.Kind() == expr.Sum {
		return p.sum(e)
	}
	return p.product(e)
}

func (p *Pattern) call(e *expr.Expr) *node {
	n := &node{shape: call, fn: e.Func()}
	for _, arg := range e.Args() {
		if arg.Kind() == expr.List {
			n.nodes = append(n.nodes, p.call(arg))
		} else {
			n.nodes = append(n.nodes, p.node(arg))
		}
	}
	return n
}

// coefficients returns those of a polynomial that is written term by term, or of a multiple of
// one; else nil.
func (p *Pattern) coefficients(e *expr.Expr) []*place {
	scale, e := simplify.SplitFactors(e, p.x)
	var sums []*expr.Expr
	for _, term := range e.Terms() {
		c, power := simplify.SplitFactors(term, p.x)
		degree := 0
		if !power.IsOne() {
			degree, _ = power.Exponent().Int()
			if degree < 1 || degree > maxDegree || !power.Base().Equal(p.x) {
				return nil
			}
		}
		for len(sums) <= degree {
			sums = append(sums, expr.Zero)
		}
		sums[degree] = simplify.Add(sums[degree], simplify.Mul(scale, c))
	}
	places := make([]*place, len(sums))
	for i, c := range sums {
		places[i] = p.place(c)
	}
	return places
}

func (p *Pattern) sum(e *expr.Expr) *node {
	free, terms := groupTerms(e, p.x)
	n := &node{shape: sum, places: []*place{p.place(free)}}
	for _, t := range terms {
		n.nodes = append(n.nodes, p.product(simplify.Mul(t.coefficient, t.rest)))
	}
	return n
}

func (p *Pattern) product(e *expr.Expr) *node {
	scale, rest := simplify.SplitFactors(e, p.x)
	n := &node{shape: product, places: []*place{p.place(scale)}}
	for _, source := range rest.Factors() {
		if source.FreeOf(p.x) {
			continue
		}
		f := factor{source: source, base: p.node(source.Base()), exponent: p.node(source.Exponent())}
		f.optional = f.exponent.shape == constant && f.exponent.places[0].params != 0
		n.factors = append(n.factors, f)
	}
	slices.SortStableFunc(n.factors, func(f, g factor) int { return cmp.Compare(f.rank(), g.rank()) })
	return n
}

// rank orders the factors for matching. Even and odd functions come after those that fix the sign
// of a shared argument, and factors that may be absent take what the others leave.
func (f factor) rank() int {
	rank := 0
	switch {
	case f.base.shape == variable:
		rank = 1
	case f.base.fn != nil && f.base.fn.Parity != expr.NoParity:
		rank = 2
	}
	if f.optional {
		rank += 3
	}
	return rank
}

// A term is a coefficient that is free of the variable, times the rest.
type term struct{ coefficient, rest *expr.Expr }

// groupTerms returns the part of e that is free of x and the other terms, with a*f(x)+b*f(x) as one.
// It multiplies out a*(b+f(x)).
func groupTerms(e, x *expr.Expr) (free *expr.Expr, terms []term) {
	free = expr.Zero
	var add func(scale, e *expr.Expr)
	add = func(scale, e *expr.Expr) {
		for _, t := range e.Terms() {
			c, rest := simplify.SplitFactors(t, x)
			c = simplify.Mul(scale, c)
			switch at := slices.IndexFunc(terms, func(t term) bool { return t.rest.Equal(rest) }); {
			case rest.IsOne():
				free = simplify.Add(free, c)
			case rest.Kind() == expr.Sum:
				add(c, rest)
			case at >= 0:
				terms[at].coefficient = simplify.Add(terms[at].coefficient, c)
			default:
				terms = append(terms, term{c, rest})
			}
		}
	}
	add(expr.One, e)
	return free, terms
}
