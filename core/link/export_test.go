package link

// KeyNames lists every key of the grammar, those of the store first.
func KeyNames() (names []string) {
	for _, k := range allKeys {
		names = append(names, k.name)
	}
	return names
}

// Reads reports why a key does not take a value, whatever the rest of the link is.
func Reads(name, text string) error {
	k, _ := find(allKeys, name)
	s := blank()
	return k.read(&s, text)
}
