package eval

import (
	"toi/internal/function"
	"toi/internal/integrate"
)

// definite integrates between limits. Its Value after a miss is the unevaluated integral.
func (s *Session) definite(q integral) integrate.Result {
	return integrate.Result{Outcome: integrate.Declined, Value: function.Integrate.Of(q.f, q.x, q.limits[0], q.limits[1])}
}
