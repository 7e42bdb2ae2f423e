package tool

import (
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
)

// Tool is what a program's output does not say about itself. No tool has a
// parser of its own.
type Tool struct {
	Name     string
	signs    string // lower-case phrases that give it away: "a&b|c" is a and b, or c
	Format   string // a key of its own, in place of the shape's
	Unit     notation.Unit
	At       string
	prefer   string // a phrase in the name of the default series
	Progress string // signs of a line, or a header, that covers one interval
	Instead  string // how to get a distribution out of it
	Note     string
	Warning  string
	Sample   float64 // how many requests ScyllaDB's Max is the slowest of
}

const lowerBound = "These times are a lower bound: a table's own latency leaves out the commit log, queueing and the network. " +
	"nodetool proxyhistograms times whole requests."

// tools are tried in order.
var tools = []Tool{
	{Name: "nodetool tablehistograms", signs: "percentile&sstables&write latency", Format: "nodetool-tablehistograms",
		Unit: notation.Microsecond, At: AtReplica, Warning: lowerBound, Sample: 256},
	{Name: "nodetool proxyhistograms", signs: "percentile&write latency&range latency|percentile&write latency&proxyhistograms|percentile&write latency&proxy histograms",
		Format: "nodetool-proxyhistograms", Unit: notation.Microsecond, At: AtCoordinator, Sample: 1024,
		Note: "proxyhistograms times whole requests at the coordinator, which waits for as many replicas as the consistency level asks."},
	{Name: "an old nodetool", signs: "offset&write latency&read latency|sstables per read&write latency (microseconds)",
		Instead: "give its percentiles instead, such as “p50 2 ms” and “p99 12 ms”"},
	{Name: "nodetool tablestats", signs: "write count:&write latency:|local write latency:|local read latency:",
		Instead: "run nodetool proxyhistograms, or nodetool tablehistograms KEYSPACE TABLE"},
	{Name: "wrk2", signs: "detailed percentile spectrum|(hdrhistogram - ", Format: "wrk2", Unit: notation.Millisecond, At: AtClient},
	{Name: "HdrHistogram", signs: "value&percentile&totalcount|value percentile total count", Format: "hdrhistogram"},
	{Name: "wrk", signs: "thread stats&req/sec", At: AtClient, Instead: "run wrk with --latency"},
	{Name: "cassandra-stress", signs: "op/s&pk/s|op rate&latency median", Unit: notation.Millisecond, At: AtClient, Progress: "op/s&stderr",
		Instead: "paste the Results block that ends the run"},
	{Name: "scylla-bench", signs: "ops/s&rows/s&errors|c-o fixed latency", At: AtClient, Progress: "ops/s&rows/s", Instead: "paste the Results block that ends the run"},
	{Name: "YCSB", signs: "[overall]|current ops/sec|averagelatency(", At: AtClient, Progress: "current ops/sec",
		Instead: "paste the summary that ends the run, with measurementtype=hdrhistogram"},
	{Name: "go-ycsb", signs: "takes(s)&ops", At: AtClient, Instead: "paste the summary after “Run finished”"},
	{Name: "sysbench", signs: "sysbench|thds:&tps:", At: AtClient, Progress: "thds:", Instead: "paste the “Latency (ms)” summary that ends the run"},
	{Name: "pgbench", signs: "pgbench (|tps&latency average|progress:&tps&stddev", At: AtClient, Progress: "progress:",
		Instead: "run pgbench with --log, and import the log"},
	{Name: "cockroach workload", signs: "_elapsed___errors", At: AtClient, Progress: "(inst)", Instead: "paste the totals that end the run"},
	{Name: "memtier_benchmark", signs: "hits/sec&misses/sec", Unit: notation.Millisecond, At: AtClient, Progress: "[run #",
		Instead: "run it with --print-percentiles 50,90,99,99.9"},
	{Name: "redis-benchmark", signs: "parallel clients|requests per second, p50|p50_latency_ms&rps", At: AtClient, Progress: "rps=", Instead: "run redis-benchmark without -q"},
	{Name: "redis-cli --latency", signs: "min:&avg:&samples)", Instead: "run redis-benchmark, or redis-cli INFO latencystats"},
	{Name: "Riak", signs: "_fsm_time", Unit: notation.Microsecond, At: AtCoordinator, prefer: "node put fsm time"},
	{Name: "ScyllaDB", signs: "scylla_storage_proxy_coordinator_&latency", Unit: notation.Microsecond, At: AtCoordinator},
	{Name: "ScyllaDB", signs: "scylla_column_family_&latency", Unit: notation.Microsecond, At: AtReplica, Warning: lowerBound},
	{Name: "Cassandra", signs: "clientrequest|client_request&cassandra|coordinator&cassandra", At: AtCoordinator, prefer: "client"},
	{Name: "Cassandra", signs: "cassandra&table&latency|cassandra&columnfamily&latency", At: AtReplica, Warning: lowerBound, Format: "prometheus"},
	{Name: "Aerospike", signs: "ops/sec&>1ms"},
	{Name: "fio", signs: "clat&sync percentiles", At: AtReplica, prefer: "sync"},
	{Name: "fio", signs: "clat", At: AtReplica, prefer: "clat"},
	{Name: "k6", signs: "http_req_duration", Unit: notation.Millisecond, At: AtClient, prefer: "http_req_duration"},
	{Name: "Locust", signs: "median response time&failure|# reqs", Unit: notation.Millisecond, At: AtClient},
	{Name: "JMeter", signs: "elapsed&responsecode&threadname", Unit: notation.Millisecond, At: AtClient, prefer: "elapsed"},
	{Name: "hey", signs: "response-time&dns+dialup", Unit: notation.Second, At: AtClient, prefer: "response-time"},
	{Name: "vegeta", signs: "latencies [|bytes_in&bytes_out&latenc", Unit: notation.Nanosecond, At: AtClient},
	{Name: "ab", signs: "requests served within|time per request:", At: AtClient, Instead: "paste its table of the requests served within a certain time"},
	{Name: "Kafka's producer test", signs: "records sent&avg latency", At: AtClient, Instead: "paste its last line, which has percentiles"},
	{Name: "iostat", signs: "await&%util", Instead: "run biolatency, or fio with --write_lat_log"},
}

// None is the tool of text that shows none.
var None = &Tool{}

func Of(text string) *Tool {
	text = strings.Join(strings.Fields(strings.ToLower(text)), " ")
	for i := range tools {
		if Shows(text, tools[i].signs) {
			return &tools[i]
		}
	}
	return None
}

// Shows reports whether lower-case text has the signs, each at the start of a word.
func Shows(text, signs string) bool {
	lacks := func(phrase string) bool {
		for rest, found := text, true; found; {
			var before string
			before, rest, found = strings.Cut(rest, phrase)
			if found && (before == "" || !notation.IsLetter(before[len(before)-1]) || !notation.IsLetter(phrase[0])) {
				return false
			}
		}
		return true
	}
	return signs != "" && slices.ContainsFunc(strings.Split(signs, "|"), func(all string) bool {
		return !slices.ContainsFunc(strings.Split(all, "&"), lacks)
	})
}

// Rank lifts the series that the tool is run for.
func (t *Tool) Rank(name string) int {
	if t.prefer != "" && Shows(strings.ToLower(name), t.prefer) {
		return 20
	}
	return 0
}

// Where a latency was measured.
const (
	AtReplica     = "replica"
	AtCoordinator = "coordinator"
	AtClient      = "client"
	AtUnknown     = "unknown"
)
