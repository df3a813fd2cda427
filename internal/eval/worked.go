package eval

import (
	"toi/internal/render"
	"toi/internal/worked"
)

// Work prints a worked solution, which may be empty, and keeps it for the statement's [Result].
func (s *Evaluator) Work(solution worked.Solution) {
	if s.worked == nil {
		s.worked = worked.Solution{}
	}
	if s.worked = append(s.worked, solution...); len(solution) == 0 {
		return
	}
	switch st := s.Style(); st.Format {
	case ASCII, Unicode:
		s.Out.Print(solution.Display(render.Options{Width: st.Width, Unicode: st.Format == Unicode}))
	case LaTeX:
		s.Out.Print(solution.TeX())
	default:
		s.Out.Print(solution.Text(st.Width))
	}
}
