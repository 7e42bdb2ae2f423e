package job

import (
	"errors"
	"reflect"
	"slices"
	"unsafe"
)

// Parts travel between copies of one program, so they are written as they lie
// in memory, with each slice as its length and then its elements.

var errDamaged = errors.New("the part is damaged, or belongs to another question")

// flat reports whether a type holds no slices.
func flat(t reflect.Type) bool {
	if t.Kind() == reflect.Struct {
		for i := range t.NumField() {
			if !flat(t.Field(i).Type) {
				return false
			}
		}
	}
	return t.Kind() != reflect.Slice
}

// shape is what a walk over a type needs to know of it.
type shape struct {
	reflect.Type
	offset  uintptr // within its struct
	flat    bool
	members []shape // a struct's fields, or a slice's element
}

func shapeOf(t reflect.Type, offset uintptr) shape {
	s := shape{Type: t, offset: offset, flat: flat(t)}
	switch {
	case s.flat:
	case t.Kind() == reflect.Slice:
		s.members = []shape{shapeOf(t.Elem(), 0)}
	default:
		for i := range t.NumField() {
			s.members = append(s.members, shapeOf(t.Field(i).Type, t.Field(i).Offset))
		}
	}
	return s
}

// stream moves memory to or from bytes.
type stream struct {
	data             []byte
	reading, damaged bool
}

func (s *stream) move(at unsafe.Pointer, size uintptr) {
	switch memory := unsafe.Slice((*byte)(at), size); {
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
		if t.Kind() == reflect.Slice {
			s.walkSlice(t, reflect.NewAt(t.Type, value).Elem())
			continue
		}
		for j := range t.members {
			s.walk(&t.members[j], unsafe.Add(value, t.members[j].offset), 1)
		}
	}
}

func (s *stream) walkSlice(t *shape, slice reflect.Value) {
	length := slice.Len()
	s.move(unsafe.Pointer(&length), unsafe.Sizeof(length))
	if s.damaged = s.damaged || s.reading && (length < 0 || length > len(s.data)); s.damaged || length == 0 {
		return
	}
	if s.reading {
		slice.Set(reflect.MakeSlice(t.Type, length, length))
	}
	s.walk(&t.members[0], slice.UnsafePointer(), length)
}

func (s *stream) walkValue(pointer any) {
	v := reflect.ValueOf(pointer)
	t := shapeOf(v.Type().Elem(), 0)
	s.walk(&t, v.UnsafePointer(), 1)
}

func encode(pointer any) []byte {
	var s stream
	s.walkValue(pointer)
	return s.data
}

func decode(data []byte, pointer any) error {
	s := stream{data: data, reading: true}
	if s.walkValue(pointer); s.damaged || len(s.data) > 0 {
		return errDamaged
	}
	return nil
}
