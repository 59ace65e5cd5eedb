package source

import (
	"encoding/binary"
	"errors"
	"slices"
	"unicode/utf16"
	"unicode/utf8"
)

const byteOrderMark = "\ufeff"

func (e Encoding) String() string {
	if e >= firstCodePage {
		return codePages[e-firstCodePage].name
	}
	return [...]string{
		"UTF-8", "UTF-8 with a byte order mark", "UTF-16LE", "UTF-16BE",
		"Latin-1", "the Oberon character set", "binary Oberon text", "BlackBox document",
	}[e]
}

// oberonLetters are the characters from 80X on in the Oberon character set, as their Latin-1 codes.
var oberonLetters = [...]byte{
	'Ä', 'Ö', 'Ü', 'ä', 'ö', 'ü', 'â', 'ê', 'î', 'ô', 'û', 'à', 'è', 'ì', 'ò', 'ù', 'é', 'ë', 'ï', 'ç', 'á', 'ñ', 'ß',
}

func isOberonLetter(b byte) bool { return b >= 0x80 && int(b-0x80) < len(oberonLetters) }

// hasOberonLetters tells the two 8-bit encodings apart: Latin-1 has control codes in those places.
func hasOberonLetters(data []byte) bool { return slices.ContainsFunc(data, isOberonLetter) }

// swap maps a byte of an 8-bit encoding to its character, and a character back to its byte.
// Since it only exchanges codes, any file survives the round trip.
func (e Encoding) swap(b byte) byte {
	if e == Latin1 || b < utf8.RuneSelf {
		return b
	}
	if isOberonLetter(b) {
		return oberonLetters[b-0x80]
	}
	if i := slices.Index(oberonLetters[:], b); i >= 0 {
		return 0x80 + byte(i)
	}
	return b
}

func (e Encoding) isEightBit() bool { return e >= Latin1 && e != Document }

// HasAttributes reports whether a file in this encoding holds more than its text, such as fonts and pictures.
func (e Encoding) HasAttributes() bool { return e == Binary || e == Document }

func (e Encoding) decodeByte(b byte) rune {
	if e >= firstCodePage {
		return codePages[e-firstCodePage].decode(b)
	}
	return rune(e.swap(b))
}

// encodeRune returns the byte of a character in an 8-bit encoding, or "?" if it has none.
func (e Encoding) encodeRune(r rune) byte {
	switch {
	case e >= firstCodePage:
		return codePages[e-firstCodePage].encode(r)
	case r > 0xff:
		return '?'
	}
	return e.swap(byte(r))
}

func decodeEightBit(data []byte, e Encoding) string {
	text := make([]byte, 0, len(data))
	for _, b := range data {
		text = utf8.AppendRune(text, e.decodeByte(b))
	}
	return string(text)
}

// Narrow returns the bytes that a compiler sees for a text: one a character in an 8-bit
// encoding, with "?" for those that it lacks, and else UTF-8.
func (e Encoding) Narrow(text string) string {
	if !e.isEightBit() {
		return text
	}
	data := make([]byte, 0, len(text))
	for _, r := range text {
		data = append(data, e.encodeRune(r))
	}
	return string(data)
}

func decodeUTF16(data []byte, e Encoding) (string, error) {
	units := make([]uint16, len(data)/2)
	_, err := binary.Decode(data, e.byteOrder(), units)
	text := string(utf16.Decode(units))
	if err != nil || !slices.Equal(encodeUTF16(text, e), data) {
		return "", errors.New("the file starts as UTF-16 but is not valid UTF-16; save it again, as UTF-8")
	}
	return text, nil
}

func encodeUTF16(text string, e Encoding) []byte {
	data, _ := binary.Append(nil, e.byteOrder(), utf16.Encode([]rune(text))) // fails only for types of no fixed size
	return data
}

func (e Encoding) byteOrder() binary.ByteOrder {
	if e == UTF16BE {
		return binary.BigEndian
	}
	return binary.LittleEndian
}
