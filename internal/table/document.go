package table

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2/unstable"
)

// A value is a node of a TOML document, with the line that it stands on.
type value struct {
	kind  unstable.Kind // Table also for an inline table, Array also for an array of tables
	line  int
	key   string
	text  string
	rows  [][]string // of a list that a family has used
	items []*value   // of an array; or the fields of a table, in order
}

func (v *value) field(key string) *value {
	for _, item := range v.items {
		if item.key == key {
			return item
		}
	}
	return nil
}

// A document is a TOML file being read. Its faults are raised by panic, and caught by catch.
type document struct {
	file   string
	parser unstable.Parser
	offset int // up to which lines are counted
	line   int
}

func (d *document) failAt(line int, format string, args ...any) {
	panic(&Error{d.file, line, fmt.Sprintf(format, args...)})
}

func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}

// lineAt returns the line of an offset that is no less than any asked for before.
func (d *document) lineAt(offset int) int {
	if offset > d.offset {
		d.line += bytes.Count(d.parser.Data()[d.offset:offset], []byte("\n"))
		d.offset = offset
	}
	return d.line + 1
}

// preamble returns the keys that stand ahead of the first header, and reads no further.
func (d *document) preamble(data []byte) *value {
	d.parser.Reset(data)
	root := &value{kind: unstable.Table, line: 1}
	for d.parser.NextExpression() && d.parser.Expression().Kind == unstable.KeyValue {
		d.assign(root, d.parser.Expression())
	}
	return root
}

func (d *document) parse(data []byte) *value {
	d.parser.Reset(data)
	root := &value{kind: unstable.Table, line: 1}
	current := root
	for d.parser.NextExpression() {
		switch n := d.parser.Expression(); n.Kind {
		case unstable.KeyValue:
			d.assign(current, n)
		case unstable.Table:
			current = d.define(root, n, unstable.Table)
		case unstable.ArrayTable:
			array := d.define(root, n, unstable.Array)
			current = &value{kind: unstable.Table, line: d.line + 1}
			array.items = append(array.items, current)
		}
	}
	if err := d.parser.Error(); err != nil {
		offset, cause := len(d.parser.Data()), strings.TrimPrefix(err.Error(), "toml: ")
		if syntax := (*unstable.ParserError)(nil); errors.As(err, &syntax) && len(syntax.Highlight) > 0 {
			offset = min(offset, cap(d.parser.Data())-cap(syntax.Highlight))
			cause = wholeCharacter(cause, data[min(offset+len(syntax.Highlight)-1, len(data)):])
		}
		d.failAt(d.lineAt(offset), "this is not valid TOML: %s", cause)
	}
	return root
}

// wholeCharacter mends a message that takes the first byte of text for a character, as the parser's do.
func wholeCharacter(message string, text []byte) string {
	r, size := utf8.DecodeRune(text)
	if size < 2 {
		return message
	}
	return strings.Replace(message, fmt.Sprintf("%#U", text[0]), fmt.Sprintf("%#U", r), 1)
}

// define returns the new value that the dotted key of n names below parent, or the array that a
// header adds to.
func (d *document) define(parent *value, n *unstable.Node, kind unstable.Kind) *value {
	for key := n.Key(); key.Next(); {
		name, line := string(key.Node().Data), d.lineAt(int(key.Node().Raw.Offset))
		v := parent.field(name)
		switch {
		case v == nil:
			v = &value{kind: unstable.Table, line: line, key: name}
			if key.IsLast() {
				v.kind = kind
			}
			parent.items = append(parent.items, v)
		case key.IsLast() && n.Kind == unstable.ArrayTable && v.kind == unstable.Array:
		case !key.IsLast() && v.kind == unstable.Array && len(v.items) > 0:
			v = v.items[len(v.items)-1]
		case key.IsLast() || v.kind != unstable.Table:
			d.failAt(line, "the key %s is given twice: first on line %d", name, v.line)
		}
		parent = v
	}
	return parent
}

func (d *document) assign(parent *value, n *unstable.Node) {
	d.fill(d.define(parent, n, unstable.Invalid), n.Value())
}

func (d *document) fill(v *value, n *unstable.Node) {
	v.kind = n.Kind
	switch n.Kind {
	case unstable.Array:
		for item := n.Children(); item.Next(); {
			child := &value{key: v.key, line: d.lineAt(int(item.Node().Raw.Offset))}
			d.fill(child, item.Node())
			v.items = append(v.items, child)
		}
	case unstable.InlineTable:
		v.kind = unstable.Table
		for field := n.Children(); field.Next(); {
			d.assign(v, field.Node())
		}
	default:
		v.text = string(n.Data)
	}
}
