package main

import "encoding/binary"

// Parts of the WebAssembly binary format.
const (
	headerBytes = 8
	codeSection = 10
	dataSection = 11
	i32Const    = 0x41
	end         = 0x0b
)

// findSection returns where a section's own header begins, and where its content starts and stops.
func findSection(module []byte, id byte) (at, start, stop int) {
	for at = headerBytes; at < len(module); at = stop {
		size, width := binary.Uvarint(module[at+1:])
		if start, stop = at+1+width, at+1+width+int(size); module[at] == id {
			return at, start, stop
		}
	}
	return at, at, at
}

// joinSegments rewrites a module's data as one segment. Go's linker cuts it into
// tens of thousands around runs of zeros, and their offsets cost some 100 kB
// after gzip, where the zeros cost next to nothing. A module laid out in any
// other way than Go's is returned as it is.
func joinSegments(module []byte) []byte {
	at, start, stop := findSection(module, dataSection)
	memory, ok := initialMemory(module[start:stop])
	if !ok || len(memory) == 0 {
		return module
	}
	section := append(binary.AppendUvarint([]byte{1, 0, i32Const, 0, end}, uint64(len(memory))), memory...)
	joined := binary.AppendUvarint(append(module[:at:at], dataSection), uint64(len(section)))
	return append(append(joined, section...), module[stop:]...)
}

// initialMemory lays out a section of active segments at constant offsets.
func initialMemory(section []byte) (memory []byte, ok bool) {
	number := func() int {
		value, width := binary.Uvarint(section)
		section = section[width:]
		return int(value)
	}
	for range number() {
		if number() != 0 || number() != i32Const {
			return nil, false
		}
		offset := number() // signed, but never negative
		if number() != end {
			return nil, false
		}
		length := number()
		memory = append(memory, make([]byte, max(0, offset+length-len(memory)))...)
		section = section[copy(memory[offset:], section[:length]):]
	}
	return memory, true
}
