package latency

import (
	"slices"
	"strings"
)

// tool is what a program's output does not say about itself. No tool has a
// parser of its own.
type tool struct {
	name     string
	signs    string // lower-case phrases that give it away: "a&b|c" is a and b, or c
	format   string // a key of its own, in place of the shape's
	unit     timeUnit
	at       string
	prefer   string // a phrase in the name of the default series
	progress string // signs of a line, or a header, that covers one interval
	instead  string // how to get a distribution out of it
	note     string
	warning  string
	sample   float64 // how many requests ScyllaDB's Max is the slowest of
}

const lowerBound = "These times are a lower bound: a table's own latency leaves out the commit log, queueing and the network. " +
	"nodetool proxyhistograms times whole requests."

// tools are tried in order.
var tools = []tool{
	{name: "nodetool tablehistograms", signs: "percentile&sstables&write latency", format: "nodetool-tablehistograms",
		unit: microsecond, at: atReplica, warning: lowerBound, sample: 256},
	{name: "nodetool proxyhistograms", signs: "percentile&write latency&range latency|percentile&write latency&proxyhistograms|percentile&write latency&proxy histograms",
		format: "nodetool-proxyhistograms", unit: microsecond, at: atCoordinator, sample: 1024,
		note: "proxyhistograms times whole requests at the coordinator, which waits for as many replicas as the consistency level asks."},
	{name: "an old nodetool", signs: "offset&write latency&read latency|sstables per read&write latency (microseconds)",
		instead: "give its percentiles instead, such as “p50 2 ms” and “p99 12 ms”"},
	{name: "nodetool tablestats", signs: "write count:&write latency:|local write latency:|local read latency:",
		instead: "run nodetool proxyhistograms, or nodetool tablehistograms KEYSPACE TABLE"},
	{name: "wrk2", signs: "detailed percentile spectrum|(hdrhistogram - ", format: "wrk2", unit: millisecond, at: atClient},
	{name: "HdrHistogram", signs: "value&percentile&totalcount|value percentile total count", format: "hdrhistogram"},
	{name: "wrk", signs: "thread stats&req/sec", at: atClient, instead: "run wrk with --latency"},
	{name: "cassandra-stress", signs: "op/s&pk/s|op rate&latency median", unit: millisecond, at: atClient, progress: "op/s&stderr",
		instead: "paste the Results block that ends the run"},
	{name: "scylla-bench", signs: "ops/s&rows/s&errors|c-o fixed latency", at: atClient, progress: "ops/s&rows/s", instead: "paste the Results block that ends the run"},
	{name: "YCSB", signs: "[overall]|current ops/sec|averagelatency(", at: atClient, progress: "current ops/sec",
		instead: "paste the summary that ends the run, with measurementtype=hdrhistogram"},
	{name: "go-ycsb", signs: "takes(s)&ops", at: atClient, instead: "paste the summary after “Run finished”"},
	{name: "sysbench", signs: "sysbench|thds:&tps:", at: atClient, progress: "thds:", instead: "paste the “Latency (ms)” summary that ends the run"},
	{name: "pgbench", signs: "pgbench (|tps&latency average|progress:&tps&stddev", at: atClient, progress: "progress:",
		instead: "run pgbench with --log, and import the log"},
	{name: "cockroach workload", signs: "_elapsed___errors", at: atClient, progress: "(inst)", instead: "paste the totals that end the run"},
	{name: "memtier_benchmark", signs: "hits/sec&misses/sec", unit: millisecond, at: atClient, progress: "[run #",
		instead: "run it with --print-percentiles 50,90,99,99.9"},
	{name: "redis-benchmark", signs: "parallel clients|requests per second, p50|p50_latency_ms&rps", at: atClient, progress: "rps=", instead: "run redis-benchmark without -q"},
	{name: "redis-cli --latency", signs: "min:&avg:&samples)", instead: "run redis-benchmark, or redis-cli INFO latencystats"},
	{name: "Riak", signs: "_fsm_time", unit: microsecond, at: atCoordinator, prefer: "node put fsm time"},
	{name: "ScyllaDB", signs: "scylla_storage_proxy_coordinator_&latency", unit: microsecond, at: atCoordinator},
	{name: "ScyllaDB", signs: "scylla_column_family_&latency", unit: microsecond, at: atReplica, warning: lowerBound},
	{name: "Cassandra", signs: "clientrequest|client_request&cassandra|coordinator&cassandra", at: atCoordinator, prefer: "client"},
	{name: "Cassandra", signs: "cassandra&table&latency|cassandra&columnfamily&latency", at: atReplica, warning: lowerBound, format: "prometheus"},
	{name: "Aerospike", signs: "ops/sec&>1ms"},
	{name: "fio", signs: "clat&sync percentiles", at: atReplica, prefer: "sync"},
	{name: "fio", signs: "clat", at: atReplica, prefer: "clat"},
	{name: "k6", signs: "http_req_duration", unit: millisecond, at: atClient, prefer: "http_req_duration"},
	{name: "Locust", signs: "median response time&failure|# reqs", unit: millisecond, at: atClient},
	{name: "JMeter", signs: "elapsed&responsecode&threadname", unit: millisecond, at: atClient, prefer: "elapsed"},
	{name: "hey", signs: "response-time&dns+dialup", unit: second, at: atClient, prefer: "response-time"},
	{name: "vegeta", signs: "latencies [|bytes_in&bytes_out&latenc", unit: nanosecond, at: atClient},
	{name: "ab", signs: "requests served within|time per request:", at: atClient, instead: "paste its table of the requests served within a certain time"},
	{name: "Kafka's producer test", signs: "records sent&avg latency", at: atClient, instead: "paste its last line, which has percentiles"},
	{name: "iostat", signs: "await&%util", instead: "run biolatency, or fio with --write_lat_log"},
}

// noTool is the tool of text that shows none.
var noTool = &tool{}

func toolOf(text string) *tool {
	text = strings.Join(strings.Fields(strings.ToLower(text)), " ")
	for i := range tools {
		if shows(text, tools[i].signs) {
			return &tools[i]
		}
	}
	return noTool
}

// shows reports whether lower-case text has the signs, each at the start of a word.
func shows(text, signs string) bool {
	lacks := func(phrase string) bool {
		for rest, found := text, true; found; {
			var before string
			if before, rest, found = strings.Cut(rest, phrase); found && (before == "" || !isLetter(before[len(before)-1]) || !isLetter(phrase[0])) {
				return false
			}
		}
		return true
	}
	return signs != "" && slices.ContainsFunc(strings.Split(signs, "|"), func(all string) bool {
		return !slices.ContainsFunc(strings.Split(all, "&"), lacks)
	})
}

// rank lifts the series that the tool is run for.
func (t *tool) rank(name string) int {
	if t.prefer != "" && shows(strings.ToLower(name), t.prefer) {
		return 20
	}
	return 0
}

// areCassandraEdges reports whether the inner percentiles all lie on the edges
// of Cassandra's buckets, which grow by a fifth from 1 ns or from 1 µs.
func areCassandraEdges(stated []Knot) bool {
	for _, tick := range []float64{1e-6, 1e-3} {
		edge, hits, inner := 1.0, 0, 0
		for _, knot := range stated {
			if knot.Level == 0 || knot.Level == 1 {
				continue
			}
			const printed = 6e-6 // nodetool rounds to 0.01 µs
			for edge*tick < knot.Value-printed && edge < 1e15 {
				edge = max(edge+1, float64(int64(edge*1.2+0.5)))
			}
			if inner++; edge*tick <= knot.Value+printed {
				hits++
			}
		}
		if hits == inner && inner >= 3 && edge > 20 {
			return true
		}
	}
	return false
}
