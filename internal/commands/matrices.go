package commands

import (
	"slices"

	"toi/internal/decimal"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/matrix"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "matrix", usage: "matrix([a, b, ...], [c, d, ...], ...)",
		about:   "Makes a matrix of rows. M[i] is a row and M[i, j] an entry. Arithmetic, functions, diff, integrate and the rewriting commands work entry by entry; A . B is the product, and A^^n a power.",
		example: "matrix([1, x], [x, x^2])[2, 2]", result: "x^2",
		yields: true, max: many,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return function.Matrix.Of(args...) },
	}, {
		name: ".", usage: "A . B",
		about:   "Multiplies matrices. A list counts as a row on the left and as a column on the right, and a product with one entry is that entry.",
		example: "[x, y] . matrix([1, 2], [0, 3]) . [1, 1]", result: "3*y+3*x",
		yields: true, min: 2, max: 2, run: (*Session).dot,
	}, {
		name: "^^", usage: "A^^n",
		about:   "Gives a power of a square matrix; A^^-1 is its inverse.",
		example: "matrix([1, 1], [1, 0])^^10", result: "matrix([89,55],[55,34])",
		yields: true, min: 2, max: 2, run: (*Session).matrixPower,
	}, {
		name: "genmatrix", usage: "genmatrix(a, m, n)\ngenmatrix(a, m, n, i1, j1)",
		about:   "Makes the matrix of a[i, j], or of a function of i and j, up to row m and column n. It starts at 1, or at i1 and j1.",
		example: "h[i, j] := integrate(x^(i+j-2), x, 0, 1)$ genmatrix(h, 2, 2)", result: "matrix([1,1/2],[1/2,1/3])",
		yields: true, min: 2, max: 5, run: (*Session).genmatrix,
	}, {
		name: "ident", usage: "ident(n)",
		about:   "Gives the identity matrix of order n.",
		example: "ident(2)", result: "matrix([1,0],[0,1])",
		yields: true, min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			return matrix.Diagonal(countArg("ident", args[0]), expr.One).Expr()
		},
	}, {
		name: "zeromatrix", usage: "zeromatrix(m, n)",
		about:   "Gives a matrix of zeros, with m rows and n columns.",
		example: "M: zeromatrix(2, 2)$ M[1, 2]: x$ M", result: "matrix([0,x],[0,0])",
		yields: true, min: 2, max: 2,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			size := matrix.Size{Rows: countArg("zeromatrix", args[0]), Columns: countArg("zeromatrix", args[1])}
			return matrix.New(size, func(_, _ int) *expr.Expr { return expr.Zero }).Expr()
		},
	}, {
		name: "matrix_size", usage: "matrix_size(M)",
		about:   "Lists the numbers of rows and of columns.",
		example: "matrix_size(matrix([a, b, c]))", result: "[1,3]",
		yields: true, min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			size := matrixArg("matrix_size", args[0]).Size()
			return expr.ListOf(expr.Int(size.Rows), expr.Int(size.Columns))
		},
	}, {
		name: "row", usage: "row(M, i)",
		about:   "Gives a row of M as a matrix.",
		example: "row(matrix([a, b], [c, d]), 2)", result: "matrix([c,d])",
		yields: true, min: 2, max: 2,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			return rowOf("row", matrixArg("row", args[0]), args[1]).Expr()
		},
	}, {
		name: "col", usage: "col(M, j)",
		about:   "Gives a column of M as a matrix.",
		example: "col(matrix([a, b], [c, d]), 2)", result: "matrix([b],[d])",
		yields: true, min: 2, max: 2,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			return rowOf("col", matrixArg("col", args[0]).Transpose(), args[1]).Transpose().Expr()
		},
	}, {
		name: "diagmatrix", usage: "diagmatrix(n, c)",
		about:   "Gives c times the identity matrix of order n.",
		example: "diagmatrix(2, c)", result: "matrix([c,0],[0,c])",
		yields: true, min: 2, max: 2,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			return matrix.Diagonal(countArg("diagmatrix", args[0]), args[1]).Expr()
		},
	}, {
		name: "copymatrix", usage: "copymatrix(M)",
		about:   "Gives the matrix. Unlike in Maxima, B: A makes a copy too.",
		example: "A: ident(1)$ B: copymatrix(A)$ B[1, 1]: 0$ A", result: "matrix([1])",
		yields: true, min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr { return matrixArg("copymatrix", args[0]).Expr() },
	}, {
		name: "submatrix", usage: "submatrix(i, ..., M, j, ...)",
		about:   "Gives M without the rows that are named before it and the columns that are named after it.",
		example: "submatrix(1, matrix([a, b], [c, d]), 2)", result: "matrix([c])",
		yields: true, min: 1, max: many, run: submatrix,
	}, {
		name: "addrow", usage: "addrow(M, row, ...)",
		about:   "Puts lists, or the rows of matrices, below M.",
		example: "addrow(matrix([a, b]), [c, d])", result: "matrix([a,b],[c,d])",
		yields: true, min: 2, max: many,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			return stacked("addrow", args, func(m matrix.Matrix) matrix.Matrix { return m })
		},
	}, {
		name: "addcol", usage: "addcol(M, column, ...)",
		about:   "Puts lists, or the columns of matrices, to the right of M.",
		example: "addcol(matrix([a], [c]), [b, d])", result: "matrix([a,b],[c,d])",
		yields: true, min: 2, max: many,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			return stacked("addcol", args, matrix.Matrix.Transpose)
		},
	}, {
		name: "transpose", usage: "transpose(M)",
		about:   "Exchanges the rows and columns of a matrix, or makes a column of a list.",
		example: "transpose([a, b])", result: "matrix([a],[b])",
		yields: true, min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			if !eval.IsCollection(args[0]) {
				return algebraicArg("transpose", args[0])
			}
			return matrixOrRow(args[0]).Transpose().Expr()
		},
	}, {
		name: "determinant", usage: "determinant(M)",
		about:   "Gives the determinant of a square matrix.",
		example: "determinant(matrix([a, b], [c, d]))", result: "a*d-b*c",
		yields: true, min: 1, max: 1, run: (*Session).determinant,
	}, {
		name: "invert", usage: "invert(M)",
		about:   "Gives the inverse of a square matrix.",
		example: "invert(matrix([a, 1], [0, 2]))", result: "matrix([1/a,-1/(2*a)],[0,1/2])",
		yields: true, min: 1, max: 1,
		run: func(s *Session, args []*expr.Expr) *expr.Expr { return s.inverse("invert", args[0]) },
	}, {
		name: "charpoly", usage: "charpoly(M, x)",
		about:   "Gives the determinant of M - x*ident(n), whose roots are the eigenvalues.",
		example: "expand(charpoly(matrix([2, 1], [1, 2]), x))", result: "x^2-4*x+3",
		yields: true, min: 2, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			shift := matrix.Diagonal(len(squareArg("charpoly", args[0])), simplify.Neg(algebraicArg("charpoly", args[1])))
			return s.determinant([]*expr.Expr{s.total([]*expr.Expr{args[0], shift.Expr()}, simplify.Add)})
		},
	}, {
		name: "mat_trace", usage: "mat_trace(M)",
		about:   "Adds the entries on the diagonal of a square matrix.",
		example: "mat_trace(matrix([a, b], [c, d]))", result: "d+a",
		yields: true, min: 1, max: 1,
		run: func(_ *Session, args []*expr.Expr) *expr.Expr {
			var diagonal []*expr.Expr
			for i, row := range squareArg("mat_trace", args[0]) {
				diagonal = append(diagonal, row[i])
			}
			return simplify.Add(diagonal...)
		},
	}, {
		name: "matrixmap", usage: "matrixmap(f, M)",
		about:   "Applies the function f to each entry of a matrix.",
		example: "matrixmap(f, matrix([a, b]))", result: "matrix([f(a),f(b)])",
		yields: true, min: 2, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			m := matrixArg("matrixmap", args[1])
			return matrix.New(m.Size(), func(i, j int) *expr.Expr { return s.Call("matrixmap", args[0], m[i][j]) }).Expr()
		},
	}, {
		name: "jacobian", usage: "jacobian([f, g, ...], [x, y, ...])",
		about:   "Gives the matrix of derivatives, with a row for each function and a column for each variable.",
		example: "trigsimp(determinant(jacobian([r*cos(t), r*sin(t)], [r, t])))", result: "r",
		yields: true, min: 2, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			return s.jacobian("jacobian", eval.ListArg("jacobian", args[0]), args[1]).Expr()
		},
	}, {
		name: "hessian", usage: "hessian(f, [x, y, ...])",
		about:   "Gives the matrix of the second derivatives of f.",
		example: "hessian(x^2*y, [x, y])", result: "matrix([2*y,2*x],[2*x,0])",
		yields: true, min: 2, max: 2,
		run: func(s *Session, args []*expr.Expr) *expr.Expr {
			gradient := s.jacobian("hessian", args[:1], args[1])[0]
			return s.jacobian("hessian", gradient, args[1]).Expr()
		},
	}})
}

func matrixArg(name string, e *expr.Expr) matrix.Matrix {
	if !eval.IsMatrix(e) {
		refuse("%s: expected a matrix, not %s", name, brief(e))
	}
	return matrix.Of(e)
}

func squareArg(name string, e *expr.Expr) matrix.Matrix {
	m := matrixArg(name, e)
	if size := m.Size(); size.Rows != size.Columns {
		refuse("%s: the matrix must be square, not %v", name, size)
	}
	return withScalarEntries(name, m)
}

func withScalarEntries(name string, m matrix.Matrix) matrix.Matrix {
	for _, entry := range slices.Concat(m...) {
		algebraicArg(name, entry)
	}
	return m
}

func countArg(name string, e *expr.Expr) int {
	n := integerArg(name, e)
	if n < 0 {
		refuse("%s: a count cannot be negative, as %d is", name, n)
	}
	return n
}

func matrixOrRow(e *expr.Expr) matrix.Matrix {
	if eval.IsList(e) {
		return matrix.Matrix{e.Args()}
	}
	return matrix.Of(e)
}

func rowOf(name string, m matrix.Matrix, position *expr.Expr) matrix.Matrix {
	i := integerArg(name, position)
	if i < 1 || i > len(m) {
		refuse("%s: the position must be from 1 to %d, not %d", name, len(m), i)
	}
	return m[i-1 : i]
}

func submatrix(_ *Session, args []*expr.Expr) *expr.Expr {
	at := slices.IndexFunc(args, eval.IsMatrix)
	if at < 0 {
		commands["submatrix"].misused("there is no matrix among the arguments")
	}
	without := func(m matrix.Matrix, positions []*expr.Expr) (kept matrix.Matrix) {
		for _, position := range positions {
			rowOf("submatrix", m, position)
		}
		for i, row := range m {
			if !slices.ContainsFunc(positions, expr.Int(i+1).Equal) {
				kept = append(kept, row)
			}
		}
		return kept
	}
	return without(without(matrix.Of(args[at]).Transpose(), args[at+1:]).Transpose(), args[:at]).Expr()
}

// stacked joins the rows that matrices have once they are turned, and lists as further rows, and turns the result back.
func stacked(name string, parts []*expr.Expr, turn func(matrix.Matrix) matrix.Matrix) *expr.Expr {
	var rows matrix.Matrix
	for i, part := range parts {
		if i > 0 && eval.IsList(part) {
			rows = append(rows, part.Args())
		} else {
			rows = append(rows, turn(matrixArg(name, part))...)
		}
		if len(rows) > 0 && len(rows[len(rows)-1]) != len(rows[0]) {
			refuse("%s: expected %d entries in each, not %d", name, len(rows[0]), len(rows[len(rows)-1]))
		}
	}
	return turn(rows).Expr()
}

func (s *Session) dot(args []*expr.Expr) *expr.Expr {
	if !eval.IsCollection(args[0]) || !eval.IsCollection(args[1]) {
		if !slices.ContainsFunc(args, func(e *expr.Expr) bool { return eval.IsCollection(e) || function.IsKnownConstant(e) }) {
			refuse("neither %s nor %s is a matrix or a list; write a*b for an ordinary product", brief(args[0]), brief(args[1]))
		}
		return s.total(args, simplify.Mul)
	}
	a, b := withScalarEntries(".", matrixOrRow(args[0])), withScalarEntries(".", matrixOrRow(args[1]))
	m, n := a.Size(), b.Size()
	switch { // as in Maxima, two rows or two columns have their scalar product
	case m.Columns == n.Rows:
	case (eval.IsList(args[1]) || m.Rows == 1) && n.Rows == 1 && m.Columns == n.Columns:
		b = b.Transpose()
	case m.Columns == 1 && m == n:
		a = a.Transpose()
	default:
		refuse("the sizes do not fit a product: %v and %v", m, n)
	}
	product := a.Mul(s.Budget, b)
	if product.Size() == (matrix.Size{Rows: 1, Columns: 1}) {
		return product[0][0]
	}
	return product.Expr()
}

func (s *Session) matrixPower(args []*expr.Expr) *expr.Expr {
	base, n := args[0], integerArg("^^", args[1])
	if n < 0 {
		base, n = s.inverse("^^", base), -n
	}
	return squareArg("^^", base).Pow(s.Budget, n).Expr()
}

// determinant, like inverse, works with the fractions that decimals spell, and rounds once.
func (s *Session) determinant(args []*expr.Expr) *expr.Expr {
	var decimals decimal.Reader
	m := squareArg("determinant", decimals.Exact(args[0]))
	return decimals.Round(s.Budget, m.Determinant(s.Budget), expr.One, nil)
}

func (s *Session) inverse(name string, e *expr.Expr) *expr.Expr {
	var decimals decimal.Reader
	inverse, ok := squareArg(name, decimals.Exact(s.Facts.Refine(e))).Inverse(s.Budget, s.Facts)
	if !ok {
		fail.With(fail.Undefined, "%s: the matrix is singular", name)
	}
	return s.Each(inverse.Expr(), func(entry *expr.Expr) *expr.Expr { return decimals.Round(s.Budget, entry, expr.One, nil) })
}

func (s *Session) genmatrix(args []*expr.Expr) *expr.Expr {
	bound := func(at, otherwise int) int {
		if at < len(args) {
			return integerArg("genmatrix", args[at])
		}
		return otherwise
	}
	f, top := args[0], bound(3, 1)
	left, bottom := bound(4, top), bound(1, 0)
	size := matrix.Size{Rows: bottom - top + 1, Columns: bound(2, bottom) - left + 1}
	if size.Rows < 1 || size.Columns < 1 {
		refuse("genmatrix: the last row and column cannot come before the first")
	}
	isArray := f.IsVariable() && (s.IsArray(f.Name()) || !s.IsFunction(f))
	return matrix.New(size, func(i, j int) *expr.Expr {
		if isArray {
			return s.Element(f.Name(), expr.Int(top+i), expr.Int(left+j))
		}
		return s.Call("genmatrix", f, expr.Int(top+i), expr.Int(left+j))
	}).Expr()
}

func (s *Session) jacobian(name string, functions []*expr.Expr, variables *expr.Expr) matrix.Matrix {
	xs := eval.ListArg(name, variables)
	return matrix.New(matrix.Size{Rows: len(functions), Columns: len(xs)}, func(i, j int) *expr.Expr {
		return s.Apply("diff", []*expr.Expr{algebraicArg(name, functions[i]), xs[j]})
	})
}
