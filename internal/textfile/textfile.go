// Package textfile decodes text as people save it: UTF-8 or UTF-16, with or without a byte-order
// mark, or Windows-1252; with lines that end in LF, CRLF or CR. It also replaces a file safely.
package textfile

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = '\ufeff'

// ReadFile returns the decoded contents of a file.
func ReadFile(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	return Decode(data), nil
}

// Decode returns data as UTF-8, with no byte-order mark and with lines that end in LF.
func Decode(data []byte) string {
	if utf8.Valid(data) && !bytes.ContainsAny(data, "\x00\r") && !bytes.ContainsRune(data, byteOrderMark) {
		return string(data)
	}
	var text strings.Builder
	for in := NewReader(bytes.NewReader(data)); ; {
		r, _, err := in.ReadRune()
		if err != nil {
			return text.String()
		}
		text.WriteRune(r)
	}
}

// A Reader decodes a stream as [Decode] does. Once it has the first two bytes, it never waits for
// more than the character that it is asked for.
type Reader struct {
	in       *bufio.Reader
	encoding encoding
	afterCR  bool
}

type encoding uint8

const (
	unread encoding = iota
	ascii           // so far; the first other byte decides
	utf
	windows1252
)

// NewReader returns a Reader of in.
func NewReader(in io.Reader) *Reader { return &Reader{in: bufio.NewReader(in)} }

// ReadRune returns the next character and its size in UTF-8.
func (r *Reader) ReadRune() (c rune, size int, err error) {
	if r.encoding == unread {
		r.detect()
	}
	for {
		if c, err = r.decode(); err != nil {
			return 0, 0, err
		}
		skip := c == byteOrderMark || c == '\n' && r.afterCR
		if r.afterCR = c == '\r'; r.afterCR {
			c = '\n'
		}
		if !skip {
			return c, utf8.RuneLen(c), nil
		}
	}
}

func (r *Reader) decode() (rune, error) {
	c, size, err := r.in.ReadRune()
	if err != nil || c < utf8.RuneSelf {
		return c, err
	}
	if size > 1 && r.encoding != windows1252 {
		r.encoding = utf
		return c, nil
	}
	if r.encoding == ascii {
		r.encoding = windows1252
	}
	_ = r.in.UnreadRune() // follows a ReadRune, so it cannot fail
	b, err := r.in.ReadByte()
	return charmap.Windows1252.DecodeByte(b), err
}

// detect recognises UTF-16 from the bytes that have already arrived.
func (r *Reader) detect() {
	r.encoding = ascii
	if _, err := r.in.Peek(2); err != nil {
		return // the next read meets it again
	}
	head, _ := r.in.Peek(r.in.Buffered())
	if order, ok := utf16Order(head); ok {
		r.in = bufio.NewReader(unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().Reader(r.in))
		r.encoding = utf
	}
}

// utf16Order goes by the byte-order mark or, without one, by the zeros in ASCII characters.
func utf16Order(head []byte) (order unicode.Endianness, ok bool) {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch mark := string(head[:2]); {
	case mark == "\xff\xfe":
		return unicode.LittleEndian, true
	case mark == "\xfe\xff":
		return unicode.BigEndian, true
	case zeros[1] > zeros[0]+len(head)/4:
		return unicode.LittleEndian, true
	}
	return unicode.BigEndian, zeros[0] > zeros[1]+len(head)/4
}
