//go:build !engine

package lesson

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"quorumage/core/format"
)

// The value of the link key "own" is the format's version, in one character, and then
// the lessons. In version 1 they are a list as in lessons.json, compressed by zlib, in
// base64url without padding. zlib's checksum tells a link that was damaged on its way.
const version = "1"

// mostBytes limits the JSON, which a short link could otherwise inflate a thousandfold.
const mostBytes = 64_000

var (
	errDamaged  = errors.New("the lessons in this link are damaged, perhaps because it was cut short: ask for the whole link")
	errTooLarge = fmt.Errorf("the lessons are longer than the limit of %s bytes: share them in several links", format.Count(mostBytes))
)

// Pack checks lessons, and makes the value of "own".
func Pack(lessons []Lesson) (string, error) {
	if err := checkAll(lessons); err != nil {
		return "", err
	}
	plain, err := json.Marshal(lessons)
	if err != nil {
		return "", err
	}
	if len(plain) > mostBytes {
		return "", errTooLarge
	}
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, err = packer.Write(plain)
	err = errors.Join(err, packer.Close())
	return version + base64.RawURLEncoding.EncodeToString(packed.Bytes()), err
}

// Unpack reads the value of "own", which anyone may have written.
func Unpack(own string) ([]Lesson, error) {
	encoded, known := strings.CutPrefix(own, version)
	if !known {
		return nil, errors.New("the lessons in this link are in a format that this release does not know: open it in a newer one")
	}
	unpacker, err := zlib.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(encoded)))
	if err != nil {
		return nil, errDamaged
	}
	plain, err := io.ReadAll(io.LimitReader(unpacker, mostBytes+1))
	if len(plain) > mostBytes {
		return nil, errTooLarge
	}
	var lessons []Lesson
	if err != nil || json.Unmarshal(plain, &lessons) != nil {
		return nil, errDamaged
	}
	return lessons, checkAll(lessons)
}
