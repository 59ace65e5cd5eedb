package source

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// A codePage is an 8-bit encoding that nothing in a file reveals, so that it must be named.
type codePage struct {
	name, alias string
	*charmap.Charmap
}

var codePages = [...]codePage{
	{"windows-1250", "cp1250", charmap.Windows1250},
	{"windows-1251", "cp1251", charmap.Windows1251},
	{"windows-1252", "cp1252", charmap.Windows1252},
	{"windows-1253", "cp1253", charmap.Windows1253},
	{"windows-1254", "cp1254", charmap.Windows1254},
	{"windows-1255", "cp1255", charmap.Windows1255},
	{"windows-1256", "cp1256", charmap.Windows1256},
	{"windows-1257", "cp1257", charmap.Windows1257},
	{"windows-1258", "cp1258", charmap.Windows1258},
	{"iso-8859-2", "latin2", charmap.ISO8859_2},
	{"iso-8859-5", "cyrillic", charmap.ISO8859_5},
	{"iso-8859-7", "greek", charmap.ISO8859_7},
	{"iso-8859-9", "latin5", charmap.ISO8859_9},
	{"iso-8859-15", "latin9", charmap.ISO8859_15},
	{"cp437", "ibm437", charmap.CodePage437},
	{"cp850", "ibm850", charmap.CodePage850},
	{"cp852", "ibm852", charmap.CodePage852},
	{"cp866", "ibm866", charmap.CodePage866},
	{"koi8-r", "koi8", charmap.KOI8R},
	{"koi8-u", "koi8u", charmap.KOI8U},
	{"macintosh", "macroman", charmap.Macintosh},
}

// detected holds the names of the encodings that are also recognised without one.
var detected = [...]struct {
	name, alias string
	encoding    Encoding
}{{"utf-8", "ascii", UTF8}, {"iso-8859-1", "latin1", Latin1}, {"oberon", "eth", OberonCharset}}

// EncodingNames lists the usual names that EncodingNamed takes.
func EncodingNames() (names []string) {
	for _, d := range detected {
		names = append(names, d.name)
	}
	for _, page := range codePages {
		names = append(names, page.name)
	}
	return names
}

// EncodingNamed returns the encoding of a name such as "windows-1251". Case and punctuation do not matter.
func EncodingNamed(name string) (Encoding, error) {
	plain := strings.NewReplacer("-", "", "_", "", " ", "").Replace
	is := func(usual, alias string) bool {
		return strings.EqualFold(plain(name), plain(usual)) || strings.EqualFold(plain(name), alias)
	}
	for _, d := range detected {
		if is(d.name, d.alias) {
			return d.encoding, nil
		}
	}
	for i, page := range codePages {
		if is(page.name, page.alias) {
			return firstCodePage + Encoding(i), nil
		}
	}
	return UTF8, fmt.Errorf("the encoding %q is not known; name one of %s", name, strings.Join(EncodingNames(), ", "))
}

// unassigned is where the bytes that a code page leaves out go, in Unicode's area for private use.
const unassigned = 0xf700

func (page codePage) decode(b byte) rune {
	if r := page.DecodeByte(b); r != utf8.RuneError {
		return r
	}
	return unassigned + rune(b)
}

func (page codePage) encode(r rune) byte {
	if b, ok := page.EncodeRune(r); ok {
		return b
	}
	if r&^0xff == unassigned {
		return byte(r)
	}
	return '?'
}
