package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
)

// A module's code gzips badly, because every instruction mixes an opcode that
// repeats with an operand that does not. splitStreams sorts its bytes by kind,
// and web/src/engine/streams.ts puts them back. The two share these numbers.
const (
	outside = iota // all but the functions' bodies
	opcodes
	sizes
	resumes
	tables
	wide
	floats
	operand // the first of one stream for each pair of opcodes: see operandStream

	streamCount = operand + 256*256
)

// operandStream holds the numbers of one opcode, where it follows one other. What came
// just before says much about them: after "get the stack pointer", a constant is the
// place of a variable. Sorting by both takes 5% off a module.
func operandStream(op, previous byte) int { return operand + int(op)<<8 + int(previous) }

const (
	block, ifBlock                         = 0x02, 0x04
	branch, branchIf, branchTable          = 0x0c, 0x0d, 0x0e
	i64Const, f32Const, f64Const           = 0x42, 0x43, 0x44
	wideMark, resumeMark                   = 0xfe, 0xff // stand for i64.const; Go emits neither
	outerLabels, firstFunction, resumeBits = 4, 0x1000, 16
)

// operands names the stream of each opcode's numbers, or 0 where there are fewer than two.
var operands = func() (table [256][2]byte) {
	for _, rule := range []struct {
		first, last int
		streams     [2]byte
	}{
		{block, ifBlock, [2]byte{opcodes}}, {0x10, 0x10, [2]byte{operand}}, {0x11, 0x11, [2]byte{opcodes, opcodes}},
		{0x20, 0x22, [2]byte{operand}}, {0x23, 0x24, [2]byte{opcodes}}, {0x28, 0x3e, [2]byte{opcodes, operand}},
		{0x3f, 0x40, [2]byte{opcodes}}, {i32Const, i32Const, [2]byte{operand}}, {i64Const, i64Const, [2]byte{operand}},
		{0xfc, 0xfc, [2]byte{opcodes}},
	} {
		for op := rule.first; op <= rule.last; op++ {
			table[op] = rule.streams
		}
	}
	return table
}()

type splitter struct {
	code    []byte // what is still to read
	streams [streamCount][]byte
	err     error
}

// splitStreams writes a header and then the streams. The header holds a mark,
// the module's SHA-256, the table of operands, and as 32-bit numbers the
// module's size, the place of its first function, the number of functions, and
// each stream's size.
func splitStreams(module []byte) ([]byte, error) {
	_, start, stop := findSection(module, codeSection)
	count, width := binary.Uvarint(module[start:stop])
	start += width
	s := splitter{code: module[start:stop]}
	for index := range count {
		s.function(index)
	}
	s.streams[outside] = append(module[:start:start], module[stop:]...)

	digest := sha256.Sum256(module)
	out := append([]byte("QAst"), digest[:]...)
	for _, pair := range operands {
		out = append(out, pair[:]...)
	}
	for _, number := range []int{len(module), start, int(count)} {
		out = binary.LittleEndian.AppendUint32(out, uint32(number))
	}
	for _, stream := range s.streams {
		out = binary.LittleEndian.AppendUint32(out, uint32(len(stream)))
	}
	return append(out, bytes.Join(s.streams[:], nil)...), s.err
}

func (s *splitter) function(index uint64) {
	size := int(s.move(sizes))
	rest := len(s.code) - size
	for range 2 * s.move(opcodes) { // the declarations of locals
		s.move(opcodes)
	}
	var depth, resume uint64
	var op byte
	for len(s.code) > rest && s.err == nil {
		previous := op
		op = s.code[0]
		s.moveBytes(opcodes, 1)
		switch op {
		case branch, branchIf:
			// Go jumps to a function's outermost labels from every depth, so those are counted from outside.
			if label := s.take(); depth-label < outerLabels {
				s.put(opcodes, depth-label)
			} else {
				s.put(opcodes, outerLabels+label)
			}
			continue
		case branchTable:
			var last uint64
			for range s.move(tables) + 1 {
				label := s.take()
				s.put(tables, uint64(uint32(label-last)))
				last = label
			}
		case i64Const:
			mark := &s.streams[opcodes][len(s.streams[opcodes])-1]
			// Before each call Go stores where to resume: the function's number, and a count that rises.
			if value, width := binary.Uvarint(s.code); value>>resumeBits == firstFunction+index && bytes.HasPrefix(s.code, signed(value)) {
				op, *mark = resumeMark, resumeMark
				s.code = s.code[width:]
				s.put(resumes, uint64(uint16(value-resume)))
				resume = value
				continue
			} else if width > 2 {
				op, *mark = wideMark, wideMark
				s.move(wide)
				continue
			}
		case f32Const:
			s.moveBytes(floats, 4)
		case f64Const:
			s.moveBytes(floats, 8)
		case end:
			depth--
		case 0xfd, wideMark, resumeMark:
			s.err = errors.New("it has an instruction that is unknown here")
		}
		if op >= block && op <= ifBlock {
			depth++
		}
		for _, stream := range operands[op] {
			switch stream {
			case opcodes:
				s.move(opcodes)
			case operand:
				s.move(operandStream(op, previous))
			}
		}
	}
	if len(s.code) != rest && s.err == nil {
		s.err = errors.New("an instruction runs past the end of its function")
	}
}

func (s *splitter) moveBytes(stream int, count int) {
	s.streams[stream], s.code = append(s.streams[stream], s.code[:count]...), s.code[count:]
}

// move copies one number as it is spelled, and returns it if it is unsigned.
func (s *splitter) move(stream int) uint64 {
	value, _ := binary.Uvarint(s.code)
	width := 1
	for s.code[width-1] >= 0x80 {
		width++
	}
	s.moveBytes(stream, width)
	return value
}

// take reads a number that the page will spell again, so it must have the shortest spelling.
func (s *splitter) take() uint64 {
	value, width := binary.Uvarint(s.code)
	if width > 1 && s.code[width-1] == 0 {
		s.err = errors.New("a label is padded")
	}
	s.code = s.code[width:]
	return value
}

func (s *splitter) put(stream int, value uint64) {
	s.streams[stream] = binary.AppendUvarint(s.streams[stream], value)
}

// signed spells a positive number as a signed one, which leaves room for the sign.
func signed(value uint64) []byte {
	spelled := binary.AppendUvarint(nil, value)
	if last := len(spelled) - 1; spelled[last] >= 0x40 {
		spelled[last] |= 0x80
		return append(spelled, 0)
	}
	return spelled
}
