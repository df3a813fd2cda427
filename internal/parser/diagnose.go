package parser

import (
	"strings"

	"toi/internal/function"
)

// This file finds the cause of a syntax error, and the right spelling where there is one.

func (p *parser) atEnd() bool { return p.token.kind == endToken || p.at(";") || p.at("$") }

// found describes the current token.
func (p *parser) found() string {
	if p.atEnd() {
		return "the end of the statement"
	}
	return Excerpt(p.text[p.token.start:p.token.end])
}

func (p *parser) expect(word string) {
	if !p.accept(word) {
		p.failAt(p.token.start, "expected %q but found %s", word, p.found())
	}
}

func (p *parser) unexpected() {
	if p.at(")") || p.at("]") {
		p.failAt(p.token.start, "this %s closes no bracket", p.token.text)
	}
	if p.at("'") || p.at("''") {
		p.failAt(p.token.start, "unexpected %s: write diff(f, x) for a derivative", p.token.text)
	}
	p.failAt(p.token.start, "unexpected %s", p.found())
}

func (p *parser) missingOperand() *Node {
	p.failAt(p.token.start, "expected an expression but found %s", p.found())
	return nil
}

// juxtaposed refuses an operand that follows left with no operator between them.
func (p *parser) juxtaposed(left *Node) {
	at, first, second := p.token.start, Excerpt(left.Source), p.followingOperand()
	if left.IsName("help") {
		p.failAt(at, "write ? %s for its help", second)
	}
	if left.Kind == Name && IsFunction(left.Name) {
		p.failAt(at, "a function needs brackets: write %s(%s)", first, second)
	}
	if p.text[at-1] == '.' && p.text[at] == '.' {
		p.failAt(at-1, rangeAdvice)
	}
	if p.token.kind == nameToken && len(second) == 2 && second[0] == 'd' && (at > p.lastEnd || p.text[at-1] == ')') {
		p.failAt(at, "an operator is missing; an integral is written integrate(f, %s), without %s", second[1:], second)
	}
	if isDigit(rune(p.text[p.lastEnd-1])) && p.token.kind == literalToken && !isASCII(second) {
		p.failAt(at, "an operator is missing: write (%s+%s) for a mixed number", first, second)
	}
	if strings.HasPrefix(first, "(%o") {
		p.failAt(at, "this is a result from a transcript: leave out the label %s", first)
	}
	if strings.Contains(p.text[p.lastEnd:at], "\n") {
		p.failAt(at, "an operator, or the ; that ends the line before, is missing")
	}
	p.failAt(at, "an operator is missing: write %s*%s for a product", first, second)
}

// followingOperand returns the text of the current token, with the brackets that belong to it.
func (p *parser) followingOperand() string {
	start, end := p.token.start, p.token.end
	if p.at("(") {
		end = start
	} else if p.at("√") {
		end += span(p.text[end:], isNamePart)
	}
	for depth := 0; end < len(p.text) && (depth > 0 || p.text[end] == '('); end++ {
		switch p.text[end] {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return Excerpt(p.text[start : end+1])
			}
		}
	}
	return Excerpt(p.text[start:end])
}

// refuseRaisedFunction catches sin^2(x) and sin²(x), once the ^ or the superscript has been read.
// It lets gamma^2 pass, since a function's name may also be a symbol's.
func (p *parser) refuseRaisedFunction(base *Node) {
	if base.Kind != Name || !IsFunction(base.Name) {
		return
	}
	ahead := *p
	if ahead.text[ahead.lastEnd-1] == '^' {
		ahead.accept("-")
		if ahead.token.kind != literalToken {
			return
		}
		ahead.advance()
	}
	if ahead.at("(") || ahead.token.kind == nameToken {
		p.failAt(ahead.token.start, "a power of a function is written %s(x)^2, and an inverse has its own name, such as asin", base.Name)
	}
}

// IsFunction reports whether name is a built-in mathematical function, in any spelling that toi reads.
func IsFunction(name string) bool {
	return name == "sqrt" || name == "exp" || function.Lookup(Alias(name), false) != nil
}
