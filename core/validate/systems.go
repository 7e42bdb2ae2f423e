package main

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"quorumage/core/validate/internal/recording"
	"quorumage/core/validate/stores/cassandra"
	"quorumage/core/validate/stores/mongodb"
	"quorumage/core/validate/stores/mysql"
	"quorumage/core/validate/stores/postgres"
	"quorumage/core/validate/stores/redis"
)

// system is a store that can be run.
type system struct {
	key, name string // key is that of the page's preset
	record    func(ctx context.Context, length time.Duration) (recording.Store, error)
}

var systems = []system{
	{"cassandra", "Cassandra", cassandra.Record},
	{"postgres", "PostgreSQL", postgres.System.Record},
	{"redis", "Redis", redis.System.Record},
	{"mongodb", "MongoDB", mongodb.System.Record},
	{"mysql", "MySQL", mysql.System.Record},
}

// allKeys is the value of -only that leaves out none.
func allKeys() string {
	var keys []string
	for _, s := range systems {
		keys = append(keys, s.key)
	}
	return strings.Join(keys, ",")
}

// systemsNamed reads a list of keys with commas between.
func systemsNamed(list string) (named []system, err error) {
	for key := range strings.SplitSeq(list, ",") {
		at := slices.IndexFunc(systems, func(s system) bool { return s.key == key })
		if at < 0 {
			return nil, fmt.Errorf("-only names %q: choose among %s", key, allKeys())
		}
		named = append(named, systems[at])
	}
	return named, nil
}
