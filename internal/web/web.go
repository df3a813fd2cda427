// Package web is the engine behind the page: it answers each request in JSON with a reply in JSON.
// The file web/protocol.d.ts gives the script the same types.
package web

import (
	"context"
	"encoding/json"
	"errors"

	"toi/internal/browse"
	"toi/internal/commands"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/parser"
	"toi/internal/render"
)

// An Engine is one session.
type Engine struct {
	session   *commands.Session
	out       output
	integrals map[int]integral // by the id of the question, for its steps
}

type integral struct {
	args  []*expr.Expr
	facts *facts.Set
}

// New returns an engine. It sets no limit on time, since the page can end it.
func New() *Engine {
	e := &Engine{integrals: map[int]integral{}}
	e.session = commands.New(eval.Config{Format: eval.Unicode, Steps: true, NoFiles: true}, &e.out)
	return e
}

type request struct {
	Kind     string   `json:"kind"` // preview, ask, replay, steps or search
	ID       int      `json:"id"`
	Question question `json:"question"`
	Words    string   `json:"words"`
}

type reply struct {
	Fault *fault `json:"fault,omitempty"` // in the question, of which nothing was run

	Read        []string `json:"read,omitempty"` // each statement in MathML
	IsIntegrand bool     `json:"isIntegrand,omitempty"`
	Defines     bool     `json:"defines,omitempty"` // later questions may depend on it
	Results     []result `json:"results,omitempty"`

	Entries []entry `json:"entries,omitempty"`
	Matches int     `json:"matches,omitempty"`
}

// A fault is an error in one field.
type fault struct {
	Field   string `json:"field"`
	Message string `json:"message"`
	Caret   string `json:"caret,omitempty"`
}

func (f *fault) Error() string { return f.Message }

func faultIn(field string, err error) *fault {
	if f, ok := errors.AsType[*fault](err); ok {
		return f
	}
	if e, ok := errors.AsType[*parser.Error](err); ok {
		return &fault{field, e.Error(), e.Caret()}
	}
	return &fault{Field: field, Message: err.Error()}
}

// Handle answers a request.
func (e *Engine) Handle(ctx context.Context, text string) string {
	var in request
	var out reply
	err := json.Unmarshal([]byte(text), &in)
	if err == nil {
		if failure := eval.Caught(func() { out, err = e.handle(ctx, in) }); failure != nil {
			err = failure
		}
	}
	if err != nil {
		out = reply{Fault: faultIn("q", err)}
	}
	data, _ := json.Marshal(out) // a reply holds nothing that could fail
	return string(data)
}

func (e *Engine) handle(ctx context.Context, in request) (reply, error) {
	switch in.Kind {
	case "search":
		return e.search(ctx, in.Words), nil
	case "steps":
		return e.steps(ctx, in.ID)
	}
	q, err := e.read(in.Question)
	if err != nil {
		return reply{}, err
	}
	out := reply{IsIntegrand: q.isIntegrand}
	for _, s := range q.statements {
		out.Read, out.Defines = append(out.Read, typeset(asTyped(parser.Written(s.tree)))), out.Defines || defines(s.tree)
	}
	if in.Kind != "preview" {
		out.Results = e.run(ctx, in, q)
	}
	return out, nil
}

// run runs the statements up to the first error. The facts of the question hold only meanwhile.
func (e *Engine) run(ctx context.Context, in request, q reading) (results []result) {
	before := e.session.Facts
	e.session.Facts = q.facts
	defer func() {
		for _, fact := range q.facts.List()[len(before.List()):] {
			e.session.Facts = e.session.Facts.Without(fact)
		}
	}()
	for i, s := range q.statements {
		r := s.run(ctx, e.session, &e.out)
		var asked []*expr.Expr
		if r.Err == nil && r.Integrals != nil && s.tree.Kind == parser.Call && s.tree.Name == "integrate" && isScalar(r.Value) {
			asked = e.session.LastIntegral()
		}
		if asked != nil && i == len(q.statements)-1 {
			e.integrals[in.ID] = integral{asked, e.session.Facts}
		}
		if in.Kind != "replay" {
			shown := e.out.present(r)
			if asked != nil && !s.Hidden() {
				shown.illustrate(ctx, asked, r, e.session.Facts)
				shown.HasSteps = !r.Integrals.Missed && i == len(q.statements)-1
			}
			results = append(results, shown)
		}
		if r.Err != nil {
			break
		}
	}
	return results
}

// steps works an earlier integral in a session of its own, which later definitions have not reached.
func (e *Engine) steps(ctx context.Context, id int) (reply, error) {
	asked, ok := e.integrals[id]
	if !ok {
		return reply{}, errors.New("that integral is no longer known; ask it again")
	}
	fresh := New()
	fresh.session.Facts = asked.facts
	s := statement{parser.Statement{Text: "steps()"}, &parser.Node{Kind: parser.Call, Name: "steps", Args: eval.Literals(asked.args)}}
	return reply{Results: []result{fresh.out.present(s.run(ctx, fresh.session, &fresh.out))}}, nil
}

type entry struct {
	ID      string   `json:"id"`
	Math    string   `json:"math"`
	Details []string `json:"details"`
}

func (e *Engine) search(ctx context.Context, words string) reply {
	const most = 30
	found := e.session.Tables().Search(ctx, words)
	out := reply{Matches: len(found)}
	for _, f := range found[:min(len(found), most)] {
		out.Entries = append(out.Entries, entry{f.ID, render.MathML(browse.Equation(f)), browse.Details(f)})
	}
	return out
}
