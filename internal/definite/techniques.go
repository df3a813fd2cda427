package definite

// techniques returns the techniques in the order in which they are tried.
func techniques() []technique {
	return []technique{
		{"pieces", "the range is cut where a piecewise function changes its formula", (*solver).byPieces, algorithm},
		{"antiderivative", "its one-sided limits at the ends, the singular points and its jumps", (*solver).byAntiderivative, algorithm},
	}
}
