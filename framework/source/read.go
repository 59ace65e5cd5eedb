package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/typeflow/typeflow/framework/source/internal/styled"
)

// maxFileSize is the size in bytes of the largest file that is read.
const maxFileSize = 16 << 20

var errTooLarge = fmt.Errorf("the file is larger than the limit of %d MiB; split it or leave it out", maxFileSize>>20)

// Read reads and decodes a file. An error starts with the path.
func Read(path string) (*File, error) { return UTF8.Read(path) }

// Read is like the function Read, but takes a file of 8-bit characters to be in this encoding, if it is such a one.
func (e Encoding) Read(path string) (*File, error) {
	data, err := ReadBytes(path)
	if err != nil {
		return nil, err
	}
	return e.Decode(path, data)
}

// ReadBytes returns the contents of a file that is not too large to be read. An error starts with the path.
func ReadBytes(path string) ([]byte, error) {
	data, err := readLimited(path)
	if err == nil && len(data) > maxFileSize {
		err = errTooLarge
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}

// readLimited reads one byte more than the limit at most, so that an endless device is refused too.
func readLimited(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	var data bytes.Buffer
	if info, err := f.Stat(); err == nil {
		data.Grow(int(min(info.Size(), maxFileSize)) + bytes.MinRead)
	}
	_, err = data.ReadFrom(io.LimitReader(f, maxFileSize+1))
	return data.Bytes(), err
}

// Decode finds out how the data was saved and returns it as a file. An error starts with the path.
func Decode(path string, data []byte) (*File, error) { return UTF8.Decode(path, data) }

// Decode is like the function Decode, but takes 8-bit characters to be in this encoding, if it is such a one.
func (e Encoding) Decode(path string, data []byte) (*File, error) {
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("%s: %w", path, errTooLarge)
	}
	f := &File{Path: path, Encoding: detect(data)}
	if isPlainEightBit := f.Encoding == Latin1 || f.Encoding == OberonCharset; isPlainEightBit && e.isEightBit() {
		f.Encoding = e
	}
	var err error
	switch f.Encoding {
	case UTF8:
		f.Text = string(data)
	case UTF8WithMark:
		f.Text = string(data[len(byteOrderMark):])
	case UTF16LE, UTF16BE:
		f.Text, err = decodeUTF16(data, f.Encoding)
		var marked bool
		f.Text, marked = strings.CutPrefix(f.Text, byteOrderMark)
		f.unmarked = !marked
	case Binary, Document:
		f.saved = slices.Clone(data)
		var text *styled.Text
		if text, err = styled.Read(f.saved); err == nil {
			f.Text = f.swapLetters(text.String())
		}
	default:
		f.Text = decodeEightBit(data, f.Encoding)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}

func detect(data []byte) Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts(byteOrderMark):
		return UTF8WithMark
	case styled.IsOberon(data):
		return Binary
	case styled.IsBlackBox(data):
		return Document
	case starts("\xff\xfe"), len(data) >= 2 && data[0] != 0 && data[1] == 0:
		return UTF16LE
	case starts("\xfe\xff"), len(data) >= 2 && data[0] == 0 && data[1] != 0:
		return UTF16BE
	case utf8.Valid(data):
		return UTF8
	case hasOberonLetters(data):
		return OberonCharset
	}
	return Latin1
}

// Bytes returns the text as a file in its own encoding. A binary text becomes a plain one
// in the Oberon character set, with LF line ends, and a document one in UTF-8.
func (f *File) Bytes() []byte {
	switch f.Encoding {
	case UTF8WithMark:
		return []byte(byteOrderMark + f.Text)
	case UTF16LE, UTF16BE:
		if f.unmarked {
			return encodeUTF16(f.Text, f.Encoding)
		}
		return encodeUTF16(byteOrderMark+f.Text, f.Encoding)
	}
	return []byte(f.Encoding.Narrow(f.Text))
}

// Saved returns the file as it is to be saved. That is Bytes, but a binary text or a document keeps its attributes and
// objects, and new text takes the attributes of what it replaces.
func (f *File) Saved() ([]byte, error) {
	if f.saved == nil {
		return f.Bytes(), nil
	}
	text, err := styled.Read(f.saved)
	if err != nil {
		return nil, err
	}
	return text.Edit(f.swapLetters(f.Text))
}

// swapLetters turns the codes of a binary text into its letters, and back.
func (f *File) swapLetters(text string) string {
	return strings.Map(func(r rune) rune {
		if f.Encoding == Binary && r <= 0xff {
			return rune(Binary.swap(byte(r)))
		}
		return r
	}, text)
}

// Newline returns the line end that the file uses most: "\n", "\r\n" or "\r".
func (f *File) Newline() string {
	both := strings.Count(f.Text, "\r\n")
	feeds, returns := strings.Count(f.Text, "\n")-both, strings.Count(f.Text, "\r")-both
	switch max(feeds, both, returns) {
	case feeds:
		return "\n"
	case both:
		return "\r\n"
	}
	return "\r"
}
