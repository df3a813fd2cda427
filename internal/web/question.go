package web

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"toi/internal/commands"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/textfile"
)

// A question is the text of the fields.
type question struct {
	Q        string `json:"q"` // an integrand, or statements
	Variable string `json:"variable"`
	From     string `json:"from"`
	To       string `json:"to"`
	Facts    string `json:"facts"`
}

// A reading is a question that has been understood.
type reading struct {
	statements  []statement
	isIntegrand bool
	facts       *facts.Set // the session's, and then the question's
}

type statement struct {
	parser.Statement
	tree *parser.Node
}

func (s statement) run(ctx context.Context, session *commands.Session, out *output) *eval.Result {
	*out = output{}
	session.RunStatement(ctx, s.Statement, func(parser.Statement) (*parser.Node, error) { return s.tree, nil })
	return out.last
}

var quoted = regexp.MustCompile(`"(\\.|[^"\\])*"|/\*.*?\*/`)

// notationOf takes a text for LaTeX if it has a backslash, a brace or an opening $ outside strings and comments.
func notationOf(text string) eval.Notation {
	text = strings.TrimSpace(quoted.ReplaceAllString(text, ""))
	if strings.ContainsAny(text, `\{`) || strings.HasPrefix(text, "$") {
		latex, _ := eval.NotationNamed("latex")
		return latex
	}
	return eval.Maxima
}

// statementsIn reads one field.
func statementsIn(field, text string) (all []statement, err error) {
	notation := notationOf(text)
	for next := notation.Statements(textfile.NewReader(strings.NewReader(text))); ; {
		var s statement
		if s.Statement, err = next(); errors.Is(err, io.EOF) {
			return all, nil
		} else if err == nil {
			s.tree, err = notation.Parse(s.Statement)
		}
		if err != nil {
			return nil, faultIn(field, err)
		}
		all = append(all, s)
	}
}

func (e *Engine) read(q question) (r reading, err error) {
	if r.statements, err = statementsIn("q", q.Q); err != nil {
		return r, err
	} else if r.statements == nil {
		return r, &fault{Field: "q", Message: "type an integrand, such as x*sin(x), or a statement"}
	}
	if r.isIntegrand = len(r.statements) == 1 && e.isIntegrand(r.statements[0]); r.isIntegrand {
		if r.statements[0], err = integralOf(r.statements[0].tree, q); err != nil {
			return r, err
		}
	}
	r.facts, err = withFacts(e.session.Facts, q.Facts)
	return r, err
}

// isIntegrand reports whether a statement is a bare formula, with no terminator and no command.
func (e *Engine) isIntegrand(s statement) bool {
	switch s.tree.Kind {
	case parser.Operator, parser.List, parser.Sequence:
		return false
	case parser.Name:
		if s.tree.Name == "%" {
			return false
		}
	}
	return !s.Terminated && s.tree.Find(func(n *parser.Node) bool {
		switch {
		case n == nil:
			return false
		case n.Kind == parser.Call && e.session.IsCommand(n.Name):
			f := function.Lookup(n.Name, false)
			return f == nil || f.Notation != expr.Plain
		}
		return n.Kind == parser.Assign || n.Kind == parser.Define || n.Kind == parser.Loop || n.Kind == parser.Literal && n.Value.Kind() == expr.String
	}) == nil
}

// integralOf makes a statement of an integrand and the fields beside it.
func integralOf(f *parser.Node, q question) (statement, error) {
	call := &parser.Node{Kind: parser.Call, Name: "integrate", Args: []*parser.Node{f}}
	if strings.TrimSpace(q.Variable) == "" {
		q.Variable = render.Verbatim(expr.Sym(f.LikelyVariable()))
	}
	fields := [][2]string{{"variable", q.Variable}}
	if strings.TrimSpace(q.From+q.To) != "" {
		fields = append(fields, [2]string{"from", q.From}, [2]string{"to", q.To})
	}
	for _, field := range fields {
		parts, err := statementsIn(field[0], field[1])
		switch {
		case err != nil:
			return statement{}, err
		case len(parts) != 1:
			return statement{}, &fault{Field: field[0], Message: "give one variable, and both limits or neither"}
		case field[0] == "variable" && parts[0].tree.Kind != parser.Name && parts[0].tree.Kind != parser.Index:
			return statement{}, &fault{Field: field[0], Message: "the variable must be a name, such as x"}
		}
		call.Args = append(call.Args, parts[0].tree)
	}
	call.Source = render.Verbatim(parser.Written(call))
	return statement{parser.Statement{Text: call.Source, Line: 1, Column: 1}, call}, nil
}

// withFacts adds a list such as "a > 0, integerp(n)" to what is known.
func withFacts(known *facts.Set, text string) (_ *facts.Set, err error) {
	parts, err := statementsIn("facts", text)
	if err != nil {
		return nil, err
	}
	var claims []*parser.Node
	for _, s := range parts {
		if s.tree.Kind == parser.Call && s.tree.Name == "ev" { // which is how a comma is read
			claims = append(claims, s.tree.Args...)
		} else {
			claims = append(claims, s.tree)
		}
	}
	for _, claim := range claims {
		var outcome facts.Outcome
		if err = eval.Caught(func() { known, outcome = known.With(new(parser.Converter).Convert(claim)) }); outcome == facts.Inconsistent {
			err = fmt.Errorf("%s contradicts the other facts", parser.Excerpt(claim.Source))
		}
		if err != nil {
			return nil, faultIn("facts", err)
		}
	}
	return known, nil
}

// defines reports whether a statement may change what later ones mean.
func defines(tree *parser.Node) bool {
	changing := strings.Fields("assume forget declare kill define gradef depends atvalue toi_add toi_remove")
	return tree.Find(func(n *parser.Node) bool {
		return n != nil && (n.Kind == parser.Assign || n.Kind == parser.Define || n.Kind == parser.Call && slices.Contains(changing, n.Name))
	}) != nil
}

// asTyped gives the calls in a written statement their usual signs, and simplifies nothing.
func asTyped(e *expr.Expr) *expr.Expr {
	args := make([]*expr.Expr, len(e.Args()))
	for i, arg := range e.Args() {
		args[i] = asTyped(arg)
	}
	f, n := e.Func(), len(args)
	switch {
	case e.Kind() == expr.List:
		return expr.ListOf(args...)
	case f == nil:
		return e
	case function.IsLambda(e):
	case f.Name == "sqrt" && n == 1:
		return expr.Canonical(expr.Power, args[0], expr.Half)
	case f.Name == "exp" && n == 1:
		return function.WrittenPower.Of(expr.E, args[0])
	case f.Name == "diff" && n == 2:
		return function.Diff.Unsimplified(args[0], args[1], expr.One)
	case f.Name == "integrate" && (n == 2 || n == 4), f.Name == "diff" && n == 3, f.Name == "limit" && (n == 3 || n == 4):
		f = function.Lookup(f.Name, false)
	default:
		if known := function.Lookup(parser.Alias(f.Name), f.Subscripts > 0); known != nil && known.Arity == n && known.Subscripts == f.Subscripts {
			f = known
		}
	}
	return f.Unsimplified(args...)
}
