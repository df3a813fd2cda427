package table

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/match"
	"toi/internal/match/form"
	"toi/internal/parser"
)

// A Rule is one member of an entry's family. Its text is parsed when it is first needed.
type Rule struct {
	*Entry
	Member []Choice

	leftOnce, rightOnce, validOnce sync.Once
	invalid                        *Error
	left                           *left
	right                          *right
	sides                          [2]compiledSide // of a pair
}

// A Choice gives one of a family's names its value.
type Choice struct{ Name, Value string }

// left is what a rule matches.
type left struct {
	x, integrand *expr.Expr
	limits       []*expr.Expr
	params       []*expr.Expr
	err          *Error

	pattern *match.Pattern // up to algebra
	keys    []key

	form      *form.Pattern // by form
	syntax    *parser.Node  // of the integrand
	functions []string      // that every match has
}

// right is what a rule gives. It is kept as syntax, so that nothing is simplified before the values
// of the parameters, which may be complex, are in.
type right struct {
	integral, when *parser.Node // when is nil if there is no condition
	locals         []*parser.Node
	err            *Error
}

// Name returns the entry's id, followed by the choices that make this member.
func (r *Rule) Name() string {
	var choices []string
	for _, choice := range r.Member {
		choices = append(choices, choice.Name+" = "+choice.Value)
	}
	if choices == nil {
		return r.ID
	}
	return r.ID + " (" + strings.Join(choices, ", ") + ")"
}

// Variable returns the variable of integration.
func (r *Rule) Variable() *expr.Expr { return r.lhs().x }

// Params returns the parameters, sorted by name.
func (r *Rule) Params() []*expr.Expr { return r.lhs().params }

// Matches reports whether f, in the rule's own variable, is an instance of its integrand, whatever
// the condition says.
func (r *Rule) Matches(b *budget.Budget, f *expr.Expr, limits ...*expr.Expr) bool {
	if r.ByForm() {
		return form.NewSubject(b, f, r.Variable()).Match(r.lhs().form, func([]*expr.Expr) bool { return true })
	}
	return match.NewSubject(b, f, r.Variable(), limits...).Match(r.lhs().pattern, func(match.Match) bool { return true })
}

func (r *Rule) lhs() *left {
	r.leftOnce.Do(func() {
		r.left = new(left)
		r.left.err = r.compileLeft()
	})
	return r.left
}

func (r *Rule) rhs() *right {
	r.rightOnce.Do(func() {
		r.right = new(right)
		r.right.err = r.parseRight()
	})
	return r.right
}

func (r *Rule) parseRight() (fault *Error) {
	r.right.locals = make([]*parser.Node, len(r.Let))
	for i, local := range r.Let {
		if r.right.locals[i], fault = r.parse("let", local.Value); fault != nil {
			return fault
		}
	}
	if r.right.integral, fault = r.parse("integral", r.Integral); fault == nil && r.Conditions() != "" {
		r.right.when, fault = r.parse("when", r.Conditions())
	}
	return fault
}

func (r *Rule) compileLeft() (fault *Error) {
	l := r.left
	if l.x, fault = r.convert("var", r.Var); fault != nil {
		return fault
	}
	if !l.x.IsVariable() {
		return r.fault("var", "var must be the name of a variable, not %s", r.Var)
	}
	if r.ByForm() {
		return r.compileForm()
	}
	if l.integrand, fault = r.convert("integrand", r.Integrand); fault != nil {
		return fault
	}
	if l.integrand.FreeOf(l.x) {
		return r.fault("integrand", "the integrand does not hold the variable %s", r.Var)
	}
	for _, text := range r.Limits {
		limit, fault := r.convert("limits", text)
		if fault != nil {
			return fault
		}
		if limit.Has(l.x) {
			return r.fault("limits", "the limit %s holds the variable %s", text, r.Var)
		}
		l.limits = append(l.limits, limit)
	}
	if err := fail.Catch(func() { l.pattern = match.Compile(l.integrand, l.x, l.limits...) }); err != nil {
		return r.fault("integrand", "integrand: %v", err)
	}
	l.params, l.keys = l.pattern.Params, patternKeys(l.pattern, l.x, r.IsDefinite())
	return nil
}

// convert returns the expression that is the value of a key.
func (r *Rule) convert(key, text string) (e *expr.Expr, fault *Error) {
	n, fault := r.parse(key, text)
	if fault != nil {
		return nil, fault
	}
	if err := fail.Catch(func() { e = (&parser.Converter{Scope: r.scope}).Convert(n) }); err != nil {
		return nil, r.fault(key, "%s: %v", key, err)
	}
	return e, nil
}

// parse returns the syntax of the value of a key, with the member's choices put in.
func (r *Rule) parse(key, text string) (*parser.Node, *Error) {
	n, err := parser.Parse(text)
	if syntax := (*parser.Error)(nil); errors.As(err, &syntax) {
		return nil, r.fault(key, "%s does not parse: %s\n%s", key, syntax.Cause, syntax.Caret())
	}
	if err != nil || n == nil {
		return nil, r.fault(key, "%s is empty", key)
	}
	return n, r.choose(n)
}

// choose puts the member's choices into the tree n.
func (r *Rule) choose(n *parser.Node) *Error {
	for _, arg := range n.Args {
		if arg == nil {
			continue
		}
		if fault := r.choose(arg); fault != nil {
			return fault
		}
	}
	at := slices.IndexFunc(r.Member, func(c Choice) bool { return c.Name == n.Name })
	if at < 0 {
		return nil
	}
	value, err := parser.Parse(r.Member[at].Value)
	switch {
	case err != nil || value == nil:
		return r.fault("family", "the value %q of %s does not parse", r.Member[at].Value, n.Name)
	case n.Kind == parser.Name:
		*n = *value
	case value.Kind == parser.Name:
		n.Name = value.Name
	default:
		return r.fault("family", "%s is used as a function, but %s is not the name of one", n.Name, r.Member[at].Value)
	}
	return nil
}
