package repl

import (
	"toi/internal/render"
	"toi/internal/worked"
)

// A workedStep is a step of a worked solution in JSON.
type workedStep struct {
	Depth     int              `json:"depth"`
	Technique worked.Technique `json:"technique"`
	Text      string           `json:"text"`
	Integrand string           `json:"integrand"`
	Variable  string           `json:"variable"`
	Limits    []string         `json:"limits,omitempty"`
	Result    string           `json:"result"`
}

func workedSteps(solution worked.Solution) []workedStep {
	if solution == nil {
		return nil
	}
	steps := make([]workedStep, len(solution))
	for i, s := range solution {
		steps[i] = workedStep{
			Depth: s.Depth, Technique: s.Technique, Text: s.Text(),
			Integrand: render.Text(s.Integrand), Variable: render.Text(s.Variable), Limits: texts(s.Limits), Result: render.Text(s.Result),
		}
	}
	return steps
}
