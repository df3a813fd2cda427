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
	"toi/internal/parser"
)

// A Rule is one member of an entry's family. Its text is parsed when it is first needed.
type Rule struct {
	*Entry
	Member []Choice

	leftOnce, rightOnce sync.Once
	left                *left
	right               *right
}

// A Choice gives one of a family's names its value.
type Choice struct{ Name, Value string }

// left is what a rule matches.
type left struct {
	x, integrand *expr.Expr
	limits       []*expr.Expr
	pattern      *match.Pattern
	keys         []key
	err          *Error
}

// right is what a rule gives. It is kept as syntax, so that nothing is simplified before the values
// of the parameters, which may be complex, are in.
type right struct {
	integral, when *parser.Node // when is nil if there is no condition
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
func (r *Rule) Params() []*expr.Expr { return r.lhs().pattern.Params }

// Matches reports whether f, in the rule's own variable, is an instance of its integrand, whatever
// the condition says.
func (r *Rule) Matches(b *budget.Budget, f *expr.Expr, limits ...*expr.Expr) bool {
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
		r.right.integral, r.right.err = r.parse("integral", r.Integral)
		if r.When != "" && r.right.err == nil {
			r.right.when, r.right.err = r.parse("when", r.When)
		}
	})
	return r.right
}

func (r *Rule) compileLeft() (fault *Error) {
	l := r.left
	if l.x, fault = r.convert("var", r.Var); fault != nil {
		return fault
	}
	if !l.x.IsVariable() {
		return r.fault("var", "var must be the name of a variable, not %s", r.Var)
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
	l.keys = patternKeys(l.pattern, l.x, r.IsDefinite())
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

// Validate parses all of the rule, and returns its first fault as an [*Error].
func (r *Rule) Validate() error {
	if fault := r.lhs().err; fault != nil {
		return fault
	}
	if fault := r.rhs().err; fault != nil {
		return fault
	}
	if fault := r.validateSide("integral", r.right.integral); fault != nil {
		return fault
	}
	if r.right.when == nil {
		return nil
	}
	if fault := r.validateSide("when", r.right.when); fault != nil {
		return fault
	}
	return r.validateCondition(r.right.when)
}

// validateSide checks that n is an expression whose symbols all get a value from a match.
func (r *Rule) validateSide(key string, n *parser.Node) *Error {
	var e *expr.Expr
	if err := fail.Catch(func() { e = r.written().eval(n) }); err != nil {
		return r.fault(key, "%s: %v", key, err)
	}
	for _, v := range expr.Variables(e) {
		switch {
		case v.Equal(r.left.x) && (key == "when" || r.IsDefinite() && !r.IsReduction()):
			return r.fault(key, "%s must be free of the variable %s", key, r.Var)
		case v.Equal(r.left.x) || slices.ContainsFunc(r.Params(), v.Equal) || v == expr.RootVariable || binds(n, v.Name()):
		default:
			return r.fault(key, "%s uses the symbol %s, which is not in the integrand", key, v.Name())
		}
	}
	return nil
}

// binds reports whether name is the variable of a sum or an integral in n.
func binds(n *parser.Node, name string) bool {
	return n.Find(func(call *parser.Node) bool {
		return call.Kind == parser.Call && slices.Contains([]string{"sum", "lsum", "integrate"}, call.Name) &&
			len(call.Args) > 1 && call.Args[1].IsName(name)
	}) != nil
}

func (r *Rule) validateCondition(n *parser.Node) error {
	switch {
	case n.Kind == parser.Operator && n.Func.Notation != expr.Relation:
		for _, arg := range n.Args {
			if err := r.validateCondition(arg); err != nil {
				return err
			}
		}
	case n.Kind == parser.Operator, n.IsName("true"), n.IsName("false"):
	case n.Kind != parser.Call || !slices.Contains(predicates, n.Name):
		return r.fault("when", "when: %s is no comparison and none of the predicates %s", n.Source, strings.Join(predicates, ", "))
	}
	return nil
}

var predicates = []string{"integerp", "evenp", "oddp", "numberp", "equal", "notequal", "looks_negative"}
