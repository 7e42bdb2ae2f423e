package link

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"quorumage/core/model"
)

// Link is the canonical link of s, without the "#". It is "" for the zero Scenario.
func (s Scenario) Link() string {
	s.Store = s.Complete()
	if s.N == 0 {
		return ""
	}
	parts := s.pairs(allKeys)
	for _, pin := range s.Pins {
		parts = append(parts, "pin="+pin.link())
	}
	return strings.Join(parts, "&")
}

// Of is the canonical link of a store, without the "#".
func Of(s model.Store) string {
	return strings.Join(Scenario{Store: s.Complete()}.pairs(modelKeys), "&")
}

// Text is the value of a key as it stands in s's link, or "" if it is left out.
func (s Scenario) Text(name string) string {
	if k, ok := find(allKeys, name); ok {
		return k.write(&s)
	}
	return ""
}

func (s Scenario) pairs(keys []key) (parts []string) {
	for _, k := range keys {
		text := k.write(&s)
		if isFreeText(k.name) {
			text = escape(text)
		}
		if text != "" {
			parts = append(parts, k.name+"="+text)
		}
	}
	return parts
}

// link is the pin's own link with semicolons between the keys. It has no w,
// because a curve covers every w.
func (p Pin) link() string {
	s := blank()
	s.Store, s.Label = p.Store, p.Label
	return strings.Join(slices.Delete(s.pairs(allKeys), 1, 2), ";")
}

// Parse reads a link: a fragment with or without its "#", or a whole address. If
// it is refused, the result holds only the notices.
//
// A link that says nothing of the store starts from the keys of start. Without a
// start, such a link to the Choose view starts from the operator's case.
func Parse(link, start string) (Scenario, error) {
	s, notices, err := parse(link, start)
	s.notices = notices
	return s, err
}

func parse(link, start string) (s Scenario, notices []string, err error) {
	link = fragment(link)
	if err := checkLength(link); err != nil {
		return Scenario{}, nil, err
	}
	given, pins, notices := collect(split(link))
	if !slices.ContainsFunc(modelKeys, func(k key) bool { _, ok := given[k.name]; return ok }) {
		if start == "" && tidy(given["view"]) == string(Choose) {
			start = operatorCase
		}
		fallback, startPins, _ := collect(split(fragment(start)))
		pins = append(startPins, pins...)
		for name, text := range fallback {
			if _, ok := given[name]; !ok {
				given[name] = text
			}
		}
	}
	notices = append(notices, dropOverruled(given)...)
	if s, err = build(given); err != nil {
		return Scenario{}, notices, err
	}
	for _, text := range pins {
		pin, more, err := readPin(text)
		if err != nil {
			return Scenario{}, notices, badValue("pin", text, err)
		}
		s.Pins, notices = append(s.Pins, pin), append(notices, more...)
	}
	if err := s.settle(); err != nil {
		return Scenario{}, notices, err
	}
	return s, notices, nil
}

// Given is the value that a link gives a key, even if the link is refused.
func Given(link, key string) (text string, ok bool) {
	given, _, _ := collect(split(fragment(link)))
	text, ok = given[key]
	return tidy(text), ok
}

// overruled lists the keys that another makes meaningless.
var overruled = []struct{ key, by, why string }{
	{"lambda", "write", "gives the whole delay law"},
	{"c", "write", "gives the whole delay law"},
	{"w", "wlevel", "sets the write quorum"},
	{"r", "rlevel", "sets the read quorum"},
	{"wait", "every", "sets the time between writes"},
}

func dropOverruled(given map[string]string) (notices []string) {
	for _, o := range overruled {
		ruling := tidy(given[o.by])
		if _, ok := given[o.key]; ok && ruling != "" && (o.by != "every" || ruling != "none") {
			delete(given, o.key)
			notices = append(notices, o.key+" is ignored, because "+o.by+" "+o.why+".")
		}
	}
	return notices
}

func build(given map[string]string) (Scenario, error) {
	s := blank()
	var problems []error
	for _, k := range allKeys {
		if text, ok := given[k.name]; ok {
			problems = append(problems, k.set(&s, text))
		}
	}
	if _, ok := given["n"]; !ok && len(s.Regions) > 0 {
		s.N = model.Store{Regions: s.Regions}.Complete().N
	}
	if _, ok := given["w"]; !ok {
		s.W = defaultW(s.N)
	}
	return s, errors.Join(problems...)
}

func readPin(text string) (Pin, []string, error) {
	given, nested, notices := collect(split(strings.ReplaceAll(decodeWhole(text), ";", "&")))
	if len(nested) > 0 || len(given) == 0 {
		return Pin{}, nil, errors.New("use a model's keys with semicolons between, such as n=100;r=5;lambda=1")
	}
	delete(given, "w")
	notices = append(notices, dropOverruled(given)...)
	s, err := build(given)
	if err == nil {
		err = s.Check()
	}
	if err != nil {
		return Pin{}, notices, err
	}
	return s.pin(), notices, nil
}

func (s Scenario) pin() Pin {
	s.W, s.WLevel = defaultW(s.N), ""
	return Pin{canonical(s.Store), s.Label}
}

type pair struct{ name, text string }

// collect sorts pairs into single keys and pins.
func collect(pairs []pair) (given map[string]string, pins, notices []string) {
	given = map[string]string{}
	for _, p := range pairs {
		_, known := find(allKeys, p.name)
		earlier, repeated := given[p.name]
		switch {
		case p.name == "pin":
			pins = append(pins, p.text)
		case !known:
			notices = append(notices, fmt.Sprintf("The link has an unknown key, %s, which is ignored.", quote(p.name)))
		case repeated && earlier != p.text:
			notices = append(notices, p.name+" is given more than once; the last value counts.")
			fallthrough
		default:
			given[p.name] = p.text
		}
	}
	return given, pins, notices
}

// fragment drops what stands before the keys. In an address, keys after a "#"
// win over keys after a "?".
func fragment(link string) string {
	link = strings.TrimSpace(link)
	head, _, _ := strings.Cut(link, "=")
	if address := strings.Contains(head, "/"); address || strings.ContainsAny(head, "#?") {
		before, after, _ := strings.Cut(link, "#")
		_, query, _ := strings.Cut(before, "?")
		if link = after; link == "" {
			link = query
		}
	}
	return strings.TrimLeft(link, "#? ")
}

// decodeWhole undoes the encoding of a link that was encoded as one value.
func decodeWhole(link string) string {
	for range 2 {
		if !strings.Contains(link, "=") {
			link = unescape(link)
		}
	}
	return link
}

func split(link string) (pairs []pair) {
	for piece := range strings.SplitSeq(strings.TrimLeft(decodeWhole(link), "#?"), "&") {
		name, text, _ := strings.Cut(decodeWhole(piece), "=")
		name = tidy(unescape(name))
		for _, entity := range []string{"amp;", "#38;"} {
			for strings.HasPrefix(name, entity) {
				name = name[len(entity):]
			}
		}
		switch {
		case name == "":
			if text != "" {
				pairs = append(pairs, pair{"=" + text, ""})
			}
		case name == "pin":
			pairs = append(pairs, pair{name, text})
		case isFreeText(name):
			pairs = append(pairs, pair{name, unescape(text)})
		default:
			text, rest, encodedAmpersand := strings.Cut(unescape(unescape(text)), "&")
			pairs = append(pairs, pair{name, text})
			if encodedAmpersand {
				pairs = append(pairs, split(rest)...)
			}
		}
	}
	return pairs
}
