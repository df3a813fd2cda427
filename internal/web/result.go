package web

import (
	"slices"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/render"
	"toi/internal/worked"
)

// A result is what the page shows of one statement.
type result struct {
	Error    string   `json:"error,omitempty"`
	Math     string   `json:"math,omitempty"`
	Provided []string `json:"provided,omitempty"` // in MathML
	Check    string   `json:"check,omitempty"`    // of integrals: verified, unverified or missed
	Sources  []string `json:"sources,omitempty"`
	Number   string   `json:"number,omitempty"`
	Notes    []string `json:"notes,omitempty"`
	Printed  []string `json:"printed,omitempty"`
	Plots    []figure `json:"plots,omitempty"`
	Copies   []copied `json:"copies,omitempty"`
	HasSteps bool     `json:"hasSteps,omitempty"` // they can be asked for
	Steps    []step   `json:"steps,omitempty"`
}

type figure struct {
	SVG     string `json:"svg"`
	Caption string `json:"caption,omitempty"`
}

// copied is the value in one format, or why it cannot be had.
type copied struct {
	Format string `json:"format"`
	Text   string `json:"text,omitempty"`
	Error  string `json:"error,omitempty"`
}

type step struct {
	Depth   int    `json:"depth"`
	Opening []line `json:"opening,omitempty"`
	Lines   []line `json:"lines"`
}

// A line is a [worked.Line] with its formulas in MathML.
type line struct {
	Words    string   `json:"words"`
	Formulas []string `json:"formulas,omitempty"`
}

// An output gathers what one statement says.
type output struct {
	result
	last *eval.Result
}

func (*output) Begin(int, parser.Statement) {}
func (o *output) Print(text string)         { o.Printed = append(o.Printed, text) }
func (o *output) Note(text string)          { o.Notes = append(o.Notes, text) }
func (o *output) Draw(svg string)           { o.Plots = append(o.Plots, figure{SVG: svg}) }
func (o *output) Finish(r *eval.Result)     { o.last = r }

// maxTypeset is the size of the largest expression that a browser lays out in a moment.
const maxTypeset = 5000

func typeset(e *expr.Expr) string {
	if e.Size() > maxTypeset {
		e = expr.Text(eval.Brief(e) + " (too long to typeset)")
	}
	return render.MathML(e)
}

func typesetAll(exprs []*expr.Expr) (all []string) {
	for _, e := range exprs {
		all = append(all, typeset(e))
	}
	return all
}

func (o *output) present(r *eval.Result) result {
	shown := o.result
	if r.Worked != nil {
		shown.Steps, shown.Printed = stepsOf(r.Worked), nil
	}
	if r.Err != nil {
		shown.Error = r.Err.Error()
		return shown
	}
	shown.Provided = typesetAll(r.Provided)
	if all := r.Integrals; all != nil {
		shown.Check, shown.Sources = checkOf(all), sourcesOf(all.Steps)
	}
	if r.Value != nil && !r.Statement.Hidden() {
		shown.Math = typeset(r.Style.Shown(r.Value))
		for format := eval.Text; int(format) < len(eval.FormatNames); format++ {
			c := copied{Format: eval.FormatNames[format]}
			if err := eval.Caught(func() { c.Text = eval.Style{Format: format}.Render(r.Value, "", r.Provided...) }); err != nil {
				c.Error = err.Error()
			}
			if shown.Copies = append(shown.Copies, c); r.Value.Size() > maxTypeset {
				break
			}
		}
	}
	return shown
}

func checkOf(all *eval.Integrals) string {
	switch {
	case all.Missed:
		return "missed"
	case all.Unverified || all.Unchecked:
		return "unverified"
	}
	return "verified"
}

// sourcesOf names the first few entries and methods of a derivation.
func sourcesOf(steps []*method.Step) (sources []string) {
	const most = 4
	for _, top := range steps {
		top.Walk(func(s *method.Step) {
			source := s.Name
			if s.Source != "" {
				source += " (" + s.Source + ")"
			}
			if !slices.Contains(sources, source) {
				sources = append(sources, source)
			}
		})
	}
	if len(sources) > most {
		return append(sources[:most], "and more: explain() shows all")
	}
	return sources
}

func stepsOf(solution worked.Solution) (steps []step) {
	lines := func(written ...worked.Line) (all []line) {
		for _, l := range written {
			all = append(all, line{l.Words, typesetAll(l.Formulas)})
		}
		return all
	}
	for _, s := range solution {
		shown := step{Depth: s.Aside, Opening: lines(s.Opening...), Lines: lines(s.Reason...)}
		if s.Outcome != nil {
			shown.Lines = append(shown.Lines, lines(worked.Show(s.Outcome))...)
		}
		steps = append(steps, shown)
	}
	return steps
}

func isScalar(e *expr.Expr) bool {
	return e != nil && !eval.IsList(e) && e.Func() != function.Matrix && !eval.IsCondition(e)
}
