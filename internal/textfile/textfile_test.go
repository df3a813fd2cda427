package textfile

import (
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

func TestEveryFormDecodesAlike(t *testing.T) {
	const text = "/* café */\na\u00a0×\u00a0x²;\n\nb"
	for name, encoder := range map[string]transform.Transformer{
		"UTF-8":           unicode.UTF8.NewEncoder(),
		"UTF-8, marked":   unicode.UTF8BOM.NewEncoder(),
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder(),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder(),
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder(),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder(),
		"Windows-1252":    charmap.Windows1252.NewEncoder(),
	} {
		for _, newline := range []string{"\n", "\r\n", "\r"} {
			data, _, err := transform.Bytes(encoder, []byte(strings.ReplaceAll(text, "\n", newline)))
			if got := Decode(data); err != nil || got != text {
				t.Errorf("%s with %q: got %q, %v", name, newline, got, err)
			}
		}
	}
}

func TestReaderDoesNotReadAhead(t *testing.T) {
	for _, sent := range []string{"1;\r", "\xff\xfe1\x00;\x00\r\x00"} {
		in, out := io.Pipe()
		go func() { _, _ = io.WriteString(out, sent) }() // and the pipe stays open
		r := NewReader(in)
		for _, want := range "1;\n" {
			if got, _, err := r.ReadRune(); got != want || err != nil {
				t.Fatalf("%q: got %q, %v, want %q", sent, got, err, want)
			}
		}
	}
}
