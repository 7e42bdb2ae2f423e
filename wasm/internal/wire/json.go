// Package wire writes the engine's replies as JSON. encoding/json would add
// 175 kB to the first download, and cannot write an unbounded mean.
package wire

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
)

var knownKeys = map[reflect.Type][]string{}

// Keys are the names of a struct's fields in JavaScript: BestW is bestW, and ID
// is id. A field that is unexported, or holds bytes, has none. It is not safe
// for concurrent use, and a worker has one thread.
func Keys(t reflect.Type) []string {
	keys, known := knownKeys[t]
	if known {
		return keys
	}
	for i := range t.NumField() {
		switch field := t.Field(i); {
		case !field.IsExported() || field.Type == reflect.TypeFor[[]byte]():
			keys = append(keys, "")
		case field.Name == strings.ToUpper(field.Name):
			keys = append(keys, strings.ToLower(field.Name))
		default:
			keys = append(keys, strings.ToLower(field.Name[:1])+field.Name[1:])
		}
	}
	knownKeys[t] = keys
	return keys
}

// JSON writes structs, slices, strings, booleans and numbers. A nil pointer and
// NaN are null; an infinity is a number that JSON.parse reads as one.
func JSON(value any) []byte { return appendValue(nil, reflect.ValueOf(value)) }

func appendValue(out []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return appendValue(out, v.Elem())
	case reflect.Struct:
		return appendStruct(out, v)
	case reflect.Slice:
		out = append(out, '[')
		for i := range v.Len() {
			if i > 0 {
				out = append(out, ',')
			}
			out = appendValue(out, v.Index(i))
		}
		return append(out, ']')
	case reflect.String:
		return appendString(out, v.String())
	case reflect.Bool:
		return strconv.AppendBool(out, v.Bool())
	case reflect.Int:
		return strconv.AppendInt(out, v.Int(), 10)
	case reflect.Float64:
		if x := v.Float(); math.IsInf(x, 0) {
			return fmt.Appendf(out, "%.0fe999", math.Copysign(1, x))
		} else if !math.IsNaN(x) {
			return strconv.AppendFloat(out, x, 'g', -1, 64)
		}
	}
	return append(out, "null"...)
}

func appendStruct(out []byte, v reflect.Value) []byte {
	return append(appendFields(append(out, '{'), v), '}')
}

// appendFields writes those of an embedded struct as if they were v's own.
func appendFields(out []byte, v reflect.Value) []byte {
	for i, key := range Keys(v.Type()) {
		switch {
		case key == "":
		case v.Field(i).Kind() == reflect.Struct && v.Type().Field(i).Anonymous:
			out = appendFields(out, v.Field(i))
		default:
			if out[len(out)-1] != '{' {
				out = append(out, ',')
			}
			out = appendValue(append(appendString(out, key), ':'), v.Field(i))
		}
	}
	return out
}

func appendString(out []byte, text string) []byte {
	out = append(out, '"')
	for _, b := range []byte(text) {
		switch {
		case b == '"' || b == '\\':
			out = append(out, '\\', b)
		case b < ' ':
			out = fmt.Appendf(out, `\u%04x`, b)
		default:
			out = append(out, b)
		}
	}
	return append(out, '"')
}
