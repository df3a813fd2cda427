package definite

import (
	"toi/internal/definite/breaks"
	"toi/internal/expr"
)

// byPieces cuts the range where an abs or the like changes its formula.
func (s *solver) byPieces(q integral) *expr.Expr {
	v := s.survey(q)
	if q.f.Find(func(e *expr.Expr) bool { return breaks.IsPiecewise(e) && e.Has(q.X) }) == nil || !v.isMapped() || s.isSmooth(q.f, q.Range) {
		return nil
	}
	var pieces []integral
	cuts := v.cuts(q)
	for i, cut := range cuts[1:] {
		piece := q.between(cuts[i], cut)
		pieces = append(pieces, piece.of(piece.Resolve(s.oracle(), q.f)))
	}
	return s.total(pieces...)
}
