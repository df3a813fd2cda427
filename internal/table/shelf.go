package table

import (
	"bytes"
	"strings"
	"sync"

	"toi/tables"
)

// A shelf is the embedded file of a built-in table, which is decoded an entry at a time.
type shelf struct {
	name string

	aboutOnce sync.Once
	about     string // the list of that key, as it is written

	mutex   sync.Mutex
	reader  *document // nil until the part ahead of the entries is read
	lists   *value
	unread  []byte
	entries []*Entry
}

// headerSize is the number of bytes within which a built-in table says what it is about.
const headerSize = 1024

// readAbout finds the key "about", reading no more than the header.
func (s *shelf) readAbout() {
	buffer := make([]byte, headerSize)
	n := must(must(tables.Files.Open(s.name)).Read(buffer)) // an embedded file gives all that it has
	_, list, _ := bytes.Cut(buffer[:n], []byte("\nabout = ["))
	list, _, _ = bytes.Cut(list, []byte("]"))
	s.about = string(list)
}

// isAbout reports whether the table lists the function, or lists none.
func (s *shelf) isAbout(function string) bool {
	s.aboutOnce.Do(s.readAbout)
	return s.about == "" || strings.Contains(s.about, `"`+function+`"`)
}

// first returns at least the first n entries, or all if there are fewer.
func (s *shelf) first(n int) []*Entry {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.reader == nil {
		s.reader, s.unread = &document{file: "tables/" + s.name}, must(tables.Files.ReadFile(s.name))
		s.lists = s.nextPart().field("lists")
	}
	for len(s.entries) < n && len(s.unread) > 0 {
		e := s.reader.entry(s.nextPart().field("entry").items[0], s.lists)
		e.builtin = true
		s.entries = append(s.entries, e)
	}
	return s.entries
}

// nextPart parses the text up to the next entry.
func (s *shelf) nextPart() *value {
	end := len(s.unread)
	if at := bytes.Index(s.unread, []byte("\n[[entry]]")); at >= 0 {
		end = at + 1
	}
	part := s.unread[:end]
	s.unread = s.unread[end:]
	return s.reader.parse(part)
}
