//go:build js && wasm

package bridge

import (
	"reflect"
	"strings"
	"syscall/js"
	"unsafe"

	"quorumage/wasm/internal/wire"
)

// Decode fills *into from a JavaScript value. Missing fields stay zero. A slice
// of numbers arrives as the bytes of a Float64Array.
func Decode(from js.Value, into any) { decodeValue(from, reflect.ValueOf(into).Elem()) }

func decodeValue(from js.Value, into reflect.Value) {
	if from.IsUndefined() || from.IsNull() {
		return
	}
	switch into.Kind() {
	case reflect.String:
		into.SetString(from.String())
	case reflect.Bool:
		into.SetBool(from.Bool())
	case reflect.Int:
		into.SetInt(int64(from.Int()))
	case reflect.Float64:
		into.SetFloat(from.Float())
	case reflect.Pointer:
		into.Set(reflect.New(into.Type().Elem()))
		decodeValue(from, into.Elem())
	case reflect.Struct:
		for i, key := range wire.Keys(into.Type()) {
			if key == "" {
				key = strings.ToLower(into.Type().Field(i).Name) // bytes, which JSON leaves out
			}
			decodeValue(from.Get(key), into.Field(i))
		}
	case reflect.Slice:
		if into.Type().Elem().Kind() == reflect.Uint8 {
			into.SetBytes(FromJS(from))
			return
		}
		if into.Type().Elem().Kind() == reflect.Float64 {
			values := make([]float64, from.Length()/8)
			js.CopyBytesToGo(bytesOf(values), from)
			into.Set(reflect.ValueOf(values))
			return
		}
		into.Set(reflect.MakeSlice(into.Type(), from.Length(), from.Length()))
		for i := range into.Len() {
			decodeValue(from.Index(i), into.Index(i))
		}
	}
}

// bytesOf shares the memory of values.
func bytesOf(values []float64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), 8*len(values))
}

var uint8Array = js.Global().Get("Uint8Array")

// ToJS copies bytes into a new Uint8Array.
func ToJS(data []byte) js.Value {
	array := uint8Array.New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

// FromJS copies the bytes of a Uint8Array.
func FromJS(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}
