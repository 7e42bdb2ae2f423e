package job

import (
	"errors"
	"reflect"
	"slices"
	"unsafe"
)

// Parts travel between copies of one program, so they are written as they lie in
// memory, with each slice as its length and then its elements. encoding/gob would be
// a large part of the first download, and a part can hold megabytes of histograms.
//
// That is safe only for memory in which every bit pattern is a value, and which
// points nowhere. shapeOf allows no other.

// ErrDamaged is the error of bytes that are not the part that they were given as.
var ErrDamaged = errors.New("the part is damaged, or belongs to another question")

// shape is what a walk over a type needs to know of it.
type shape struct {
	reflect.Type
	offset  uintptr // within its struct
	flat    bool    // it holds no slices, so it is one block of memory
	least   uintptr // the fewest bytes that a value is written in
	members []shape // a struct's fields, or the element of a slice or an array
}

func shapeOf(t reflect.Type, offset uintptr) shape {
	s := shape{Type: t, offset: offset, flat: true}
	switch t.Kind() {
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64,
		reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64,
		reflect.Float32, reflect.Float64:
		s.least = t.Size()
	case reflect.Slice:
		s.members = []shape{shapeOf(t.Elem(), 0)}
		s.flat, s.least = false, unsafe.Sizeof(0)
	case reflect.Array:
		element := shapeOf(t.Elem(), 0)
		s.members = []shape{element}
		s.flat, s.least = element.flat, element.least*uintptr(t.Len())
	case reflect.Struct:
		for i := range t.NumField() {
			field := shapeOf(t.Field(i).Type, t.Field(i).Offset)
			s.members = append(s.members, field)
			s.flat = s.flat && field.flat
			s.least += field.least
		}
	default:
		panic("job: a part cannot hold a " + t.String())
	}
	return s
}

// stream moves memory to or from bytes.
type stream struct {
	data             []byte
	reading, damaged bool
}

func (s *stream) move(at unsafe.Pointer, size uintptr) {
	memory := unsafe.Slice((*byte)(at), size)
	switch {
	case !s.reading:
		if len(memory) > cap(s.data)-len(s.data) { // append alone grows a long slice by only a quarter
			s.data = slices.Grow(s.data, len(s.data)+len(memory))
		}
		s.data = append(s.data, memory...)
	case len(memory) > len(s.data):
		s.damaged = true
	default:
		s.data = s.data[copy(memory, s.data):]
	}
}

// walk moves count values that lie side by side.
func (s *stream) walk(t *shape, at unsafe.Pointer, count int) {
	if t.flat {
		s.move(at, t.Size()*uintptr(count))
		return
	}
	for i := range uintptr(count) {
		value := unsafe.Add(at, i*t.Size())
		switch t.Kind() {
		case reflect.Slice:
			s.walkSlice(t, reflect.NewAt(t.Type, value).Elem())
		case reflect.Array:
			s.walk(&t.members[0], value, t.Len())
		default:
			for j := range t.members {
				s.walk(&t.members[j], unsafe.Add(value, t.members[j].offset), 1)
			}
		}
	}
}

func (s *stream) walkSlice(t *shape, slice reflect.Value) {
	element, length := &t.members[0], slice.Len()
	s.move(unsafe.Pointer(&length), unsafe.Sizeof(length))
	// A damaged length must not make room for more than the bytes left could fill.
	if s.reading && (length < 0 || length > len(s.data)/int(max(1, element.least))) {
		s.damaged = true
	}
	if s.damaged || length == 0 {
		return
	}
	if s.reading {
		slice.Set(reflect.MakeSlice(t.Type, length, length))
	}
	s.walk(element, slice.UnsafePointer(), length)
}

// codec writes and reads values of P. An empty slice comes back as nil.
type codec[P any] struct{ shape }

func codecOf[P any]() *codec[P] { return &codec[P]{shapeOf(reflect.TypeFor[P](), 0)} }

func (c *codec[P]) encode(value P) []byte {
	var s stream
	s.walk(&c.shape, unsafe.Pointer(&value), 1)
	return s.data
}

func (c *codec[P]) decode(data []byte) (value P, err error) {
	s := stream{data: data, reading: true}
	s.walk(&c.shape, unsafe.Pointer(&value), 1)
	if s.damaged || len(s.data) > 0 {
		return value, ErrDamaged
	}
	return value, nil
}
