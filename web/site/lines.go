package main

import (
	"bytes"
	"encoding/binary"
)

// symbolTableMark opens the runtime's table of functions, in the layout of Go
// 1.20 and later: runtime.pcHeader, followed by what it points to.
var symbolTableMark = []byte{0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8}

// Places in runtime._func.
const (
	stackTable, fileTable, lineTable   = 16, 20, 24
	furtherTableCount, unit, firstLine = 28, 32, 36
	furtherTables                      = 44
)

// dropLineTables blanks the file and line of every instruction in a module's
// initial memory. The runtime reads a missing table as "unknown", so a panic
// still gives its message and its functions' names. A table in another layout
// is left alone.
func dropLineTables(memory []byte) {
	at := bytes.Index(memory, symbolTableMark)
	if at < 0 || at != bytes.LastIndex(memory, symbolTableMark) {
		return
	}
	header := memory[at:]
	order := binary.LittleEndian
	field := func(i int) uint64 { return order.Uint64(header[8+8*i:]) }
	count, files, values, functions := field(0), header[field(4):field(6)], header[field(6):field(7)], header[field(7):]

	// Functions share tables of values, so the ones that stay are packed anew.
	kept, moved := []byte{0}, map[uint32]uint32{0: 0}
	keep := func(reference []byte) {
		from := order.Uint32(reference)
		if _, done := moved[from]; !done {
			moved[from] = uint32(len(kept))
			kept = append(kept, valueTable(values[from:])...)
		}
		order.PutUint32(reference, moved[from])
	}
	for i := range count {
		function := functions[order.Uint32(functions[8*i+4:]):]
		keep(function[stackTable:])
		for j := range order.Uint32(function[furtherTableCount:]) {
			keep(function[furtherTables+4*j:])
		}
		for _, place := range []int{fileTable, lineTable, unit, firstLine} {
			order.PutUint32(function[place:], 0)
		}
	}
	clear(files)
	clear(values[copy(values, kept):])
}

// valueTable cuts one table from the front: pairs of numbers, up to a zero that opens a later pair.
func valueTable(from []byte) []byte {
	at := 0
	for at == 0 || from[at] != 0 {
		for range 2 {
			_, width := binary.Uvarint(from[at:])
			at += width
		}
	}
	return from[:at+1]
}
