// Package random draws the numbers behind every simulation.
//
// It is built for WebAssembly, where calls, logarithms and 128-bit products are
// slow: the generator only adds, shifts and rotates, and the Fill methods keep
// its state in registers for a whole batch.
package random

import "math/bits"

// Source is a stream of pseudo-random numbers: Chris Doty-Humphrey's SFC64,
// whose counter guarantees a period of at least 2^64. Make one with New. It is
// not safe for concurrent use.
type Source struct{ a, b, c, count uint64 }

// New returns the stream named by seed and any further labels, such as a
// purpose and a part number. Different names give independent streams.
func New(seed uint64, stream ...uint64) *Source {
	s := &Source{a: mix(seed), count: 1}
	s.b = mix(s.a)
	s.c = mix(s.b)
	for _, label := range stream {
		s.a = mix(s.a ^ label)
		s.b = mix(s.b + s.a)
		s.c = mix(s.c + s.b)
	}
	for range 12 {
		s.Uint64()
	}
	return s
}

// mix is one step of SplitMix64: a bijection that scatters nearby inputs.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// step advances the generator. It takes and returns the state by value so that
// it inlines into loops that hold the state in local variables.
func step(a, b, c, count uint64) (word, nextA, nextB, nextC uint64) {
	word = a + b + count
	return word, b ^ b>>11, c + c<<3, bits.RotateLeft64(c, 24) + word
}

// Uint64 returns 64 random bits.
func (s *Source) Uint64() (word uint64) {
	word, s.a, s.b, s.c = step(s.a, s.b, s.c, s.count)
	s.count++
	return word
}

// unit maps a word to the middle of one of 2^52 equal cells of (0, 1).
func unit(word uint64) float64 { return float64(int64(word>>11|1)) * 0x1p-53 }

// Float64 is uniform on the open interval (0, 1).
func (s *Source) Float64() float64 { return unit(s.Uint64()) }

// IntN is uniform on 0 … n-1, for n from 1 to 2^31. It scales a 64-bit fraction
// by n, so no value is favoured by more than one part in 2^33.
func (s *Source) IntN(n int) int {
	word := s.Uint64()
	return int((word>>32*uint64(n) + word&0xffffffff*uint64(n)>>32) >> 32)
}

// FillUniform fills out with what successive calls of Float64 would give.
func (s *Source) FillUniform(out []float64) {
	a, b, c, count := s.a, s.b, s.c, s.count
	for i := range out {
		var word uint64
		word, a, b, c = step(a, b, c, count)
		count++
		out[i] = unit(word)
	}
	*s = Source{a, b, c, count}
}
