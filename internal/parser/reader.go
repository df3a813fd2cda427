package parser

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Statement is the text of one statement, and its place in the input.
type Statement struct {
	Text         string // from its first character to its ; or $, if it has one
	Line, Column int
	Terminated   bool
	Incomplete   bool // the input ended where more of the statement had to follow
	Foreign      bool // it is in another notation than Maxima's
}

// Hidden reports whether the statement ends in $.
func (s Statement) Hidden() bool { return s.Terminated && strings.HasSuffix(s.Text, "$") }

// Lisp reports whether the statement is a line for Maxima's Lisp.
func (s Statement) Lisp() bool { return strings.HasPrefix(s.Text, lispMark) }

const lispMark = ":lisp"

// Parse is like the function [Parse], but an error gives the place in the whole input, and names the
// notation that the statement seems to be in.
func (s Statement) Parse() (*Node, error) {
	n, err := s.ParseWith(Parse)
	if e, ok := errors.AsType[*Error](err); ok {
		e.Cause += otherNotation(s.Text)
	}
	return n, err
}

// ParseWith reads the statement with another parser. An [*Error] gives the place in the whole input.
func (s Statement) ParseWith(parse func(text string) (*Node, error)) (*Node, error) {
	n, err := parse(s.Text)
	if e, ok := errors.AsType[*Error](err); ok {
		if e.Line == 1 {
			e.Column += s.Column - 1
		}
		e.Line += s.Line - 1
	}
	return n, err
}

// A Reader cuts a stream into statements.
//
// A statement ends at ; or $, and is then returned without reading further. It also ends with its
// line, unless it is incomplete there, or the next line opens with an operator and that run of
// lines ends in ; or $. A label such as (%i4) in front of a statement is dropped.
type Reader struct {
	in           io.RuneReader
	err          error
	line, column int // of the last character read

	text  []byte      // the lines of the run
	run   []piece     // statements that a terminator further on would join
	ready []Statement // statements that are settled
}

// A piece is a statement within Reader.text.
type piece struct {
	start, end, line, column int
}

// NewReader returns a Reader of text whose lines end in LF.
func NewReader(in io.RuneReader) *Reader { return &Reader{in: in, line: 1} }

// Next returns the next statement, or io.EOF.
func (r *Reader) Next() (Statement, error) {
	for len(r.ready) == 0 {
		if r.err != nil {
			return Statement{}, r.err
		}
		r.readPiece()
	}
	next := r.ready[0]
	r.ready = r.ready[1:]
	return next, nil
}

// Incomplete reports whether the statements that next gives stop in the middle of one.
func Incomplete(next func() (Statement, error)) bool {
	for {
		if s, err := next(); err != nil || s.Incomplete {
			return err == nil
		}
	}
}

// readPiece reads up to a terminator, or to the end of a line that could end a statement.
func (r *Reader) readPiece() {
	p, s := r.scan()
	written := r.text[p.start:p.end]
	if len(r.run) > 0 && (s.labelled || !opensWithOperator(written) || len(written) > MaxLength) {
		r.settle()
		r.text = slices.Delete(r.text, 0, p.start)
		p.start, p.end = 0, p.end-p.start
	}
	switch {
	case s.terminated && (len(r.run) > 0 || p.end-p.start > 1):
		r.run = append(r.run, p)
		whole := r.run[0]
		whole.end = p.end
		r.run = append(r.run[:0], whole)
		r.settle()
		r.ready[len(r.ready)-1].Terminated = true
	case !s.terminated && p.end > p.start:
		r.run = append(r.run, p)
		if r.err != nil || s.mode != ordinary {
			r.settle()
			r.ready[len(r.ready)-1].Incomplete = s.incomplete()
		}
	}
	if len(r.run) == 0 {
		r.text = r.text[:0]
	}
}

// settle makes each piece of the run a statement by itself.
func (r *Reader) settle() {
	for _, p := range r.run {
		text := bytes.TrimRightFunc(r.text[p.start:p.end], isBlank)
		r.ready = append(r.ready, Statement{Text: string(text), Line: p.line, Column: p.column})
	}
	r.run = r.run[:0]
}

// scan reads one piece, passing over the blanks, comments and label before it.
func (r *Reader) scan() (piece, scanner) {
	var s scanner
	p := piece{start: len(r.text)}
	for {
		var c rune
		if c, _, r.err = r.in.ReadRune(); r.err != nil {
			s.endWord()
			break
		}
		r.column++
		if s.empty() {
			p = piece{start: len(r.text), line: r.line, column: r.column}
		}
		if len(r.text)-p.start <= MaxLength { // of a longer one, enough is kept for Parse to refuse it
			r.text = utf8.AppendRune(r.text, c)
		}
		if c == '\n' {
			r.line, r.column = r.line+1, 0
		}
		s.take(c)
		if written := r.text[p.start:]; c == ')' && isInputLabel(written) {
			s = scanner{labelled: true}
		} else if string(written) == lispMark {
			s.mode = lisp
		}
		if s.terminated || c == '\n' && !s.empty() && !s.incomplete() {
			break
		}
	}
	if p.end = len(r.text); s.empty() {
		p.start = p.end
	}
	return p, s
}

func isInputLabel(text []byte) bool {
	const longest = len("(%i999999999)")
	if len(text) > longest {
		return false
	}
	digits, ok := bytes.CutPrefix(text[:len(text)-1], []byte("(%i"))
	return ok && len(digits) > 0 && span(string(digits), isDigit) == len(digits)
}

func opensWithOperator(text []byte) bool {
	head := string(text[:min(len(text), len("elseif "))])
	first, _ := utf8.DecodeRuneInString(head)
	first = plainType(first)
	switch head[:span(head, isNamePart)] {
	case "and", "or", "else", "elseif":
		return true
	}
	return (isInfix(first) || strings.ContainsRune("!;$", first) || strings.HasPrefix(head, ". ")) && !strings.HasPrefix(head, lispMark)
}

func isInfix(c rune) bool {
	return strings.ContainsRune("+-*/^=#<>:,", c) || c != '√' && plainSign(c) != ""
}
