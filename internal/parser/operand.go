package parser

import (
	"toi/internal/expr"
	"toi/internal/function"
)

// operand reads what can start an expression.
func (p *parser) operand() *Node {
	first := p.token
	switch first.kind {
	case literalToken:
		p.advance()
		return p.literal(first.value, first.start)
	case nameToken:
		p.advance()
		n := p.node(Name, first.start)
		n.Name = first.text
		return n
	case signToken:
		return p.prefixed(first.start)
	}
	return p.missingOperand()
}

func (p *parser) literal(value *expr.Expr, start int) *Node {
	n := p.node(Literal, start)
	n.Value = value
	return n
}

func (p *parser) prefixed(start int) *Node {
	switch {
	case p.at("("):
		return p.group(start)
	case p.accept("-"):
		return p.node(Negative, start, p.expression(signed))
	case p.accept("+"):
		return p.expression(signed)
	case p.at("["):
		return p.node(List, start, p.items("]")...)
	case p.accept("'"):
		return p.node(Quote, start, p.expression(quoted))
	case p.accept("''"):
		return p.node(Unquote, start, p.expression(quoted))
	case p.accept("not"):
		return p.operator(function.Not, start, p.expression(negated))
	case p.accept("√"):
		return p.root(start)
	case p.accept("if"):
		return p.conditional(start)
	case p.at("for") || p.at("thru") || p.at("while") || p.at("unless") || p.at("do"):
		return p.loop(start)
	}
	return p.missingOperand()
}

func (p *parser) group(start int) *Node {
	items := p.items(")")
	switch len(items) {
	case 0:
		p.failAt(start, "there is nothing between these brackets")
	case 1:
		items[0].Source = p.text[start:p.lastEnd]
		return items[0]
	}
	return p.node(Sequence, start, items...)
}

func (p *parser) root(start int) *Node {
	bracketed := p.at("(")
	radicand := p.expression(factorial)
	if !bracketed && p.power() >= raised {
		p.failAt(p.token.start, "it is unclear how far the root reaches: write sqrt(x^2) or sqrt(x)^2")
	}
	return p.call("sqrt", start, radicand)
}

// conditional reads what follows "if". As in Maxima, a missing "else" gives false.
func (p *parser) conditional(start int) *Node {
	var args []*Node
	for more := true; more; more = p.accept("elseif") {
		args = append(args, p.expression(condition))
		p.expect("then")
		args = append(args, p.expression(branch))
	}
	if !p.accept("else") {
		return p.node(If, start, append(args, p.literal(expr.False, p.lastEnd))...)
	}
	return p.node(If, start, append(args, p.expression(branch))...)
}

var loopWords = [...]string{LoopFrom: "from", LoopIn: "in", LoopStep: "step", LoopNext: "next", LoopThru: "thru", LoopWhile: "while", LoopUnless: "unless"}

// loop reads "for i: 1 step 2 thru 9 while c do body" or "for x in list do body".
func (p *parser) loop(start int) *Node {
	var variable string
	clauses, outer := make([]*Node, loopClauses), p.inLoopHead
	p.inLoopHead = true
	if p.accept("for") {
		if p.token.kind != nameToken {
			p.failAt(p.token.start, "expected the loop's variable but found %s", p.found())
		}
		variable = p.token.text
		p.advance()
		if p.accept(":") {
			clauses[LoopFrom] = p.expression(condition)
		}
	}
	for more := true; more; {
		more = false
		for i, word := range loopWords {
			if clauses[i] == nil && (p.at(word) || i == LoopNext && p.atNext()) {
				p.advance()
				clauses[i], more = p.expression(condition), true
			}
		}
	}
	p.expect("do")
	p.inLoopHead = outer
	clauses[LoopBody] = p.expression(branch)
	n := p.node(Loop, start, clauses...)
	n.Name = variable
	return n
}

// atNext reports whether the token opens a loop's clause "next". Elsewhere that is an ordinary name.
func (p *parser) atNext() bool {
	return p.inLoopHead && p.token.kind == nameToken && p.token.text == "next"
}
