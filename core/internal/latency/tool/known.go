package tool

import "quorumage/core/internal/latency/notation"

const lowerBound = "These times are a lower bound: a table's own latency leaves out the commit log, queueing and the network. " +
	"nodetool proxyhistograms times whole requests."

// tools are tried in order.
var tools = []Tool{
	{Name: "nodetool tablehistograms", signs: "percentile&sstables&write latency", Format: "nodetool-tablehistograms",
		Unit: notation.Microsecond, At: AtReplica, Warning: lowerBound, Sample: 256},
	{Name: "nodetool proxyhistograms", signs: "percentile&write latency&range latency|percentile&write latency&proxyhistograms|percentile&write latency&proxy histograms",
		Format: "nodetool-proxyhistograms", Unit: notation.Microsecond, At: AtCoordinator, Sample: 1024,
		Note: "proxyhistograms times whole requests at the coordinator, which waits for as many replicas as the consistency level asks."},
	{Name: "an old nodetool", Only: "these are the bucket counts of an old nodetool", signs: "offset&write latency&read latency|sstables per read&write latency (microseconds)",
		Instead: "give its percentiles instead, such as “p50 2 ms” and “p99 12 ms”"},
	{Name: "nodetool tablestats", Only: OnlyMeans, signs: "write count:&write latency:|local write latency:|local read latency:",
		Instead: "run nodetool proxyhistograms, or nodetool tablehistograms KEYSPACE TABLE"},
	{Name: "wrk2", signs: "detailed percentile spectrum|(hdrhistogram - ", Format: "wrk2", Unit: notation.Millisecond, At: AtClient},
	{Name: "HdrHistogram", signs: "value&percentile&totalcount|value percentile total count", Format: "hdrhistogram"},
	{Name: "wrk", signs: "thread stats avg&req/sec", At: AtClient, Instead: "run wrk with --latency"},
	{Name: "cassandra-stress", signs: "op/s&pk/s|op rate&latency median", Unit: notation.Millisecond, At: AtClient, Progress: "op/s&stderr",
		Instead: "paste the Results block that ends the run"},
	{Name: "scylla-bench", signs: "time ops/s rows/s errors|c-o fixed latency", At: AtClient, Progress: "ops/s&rows/s", Instead: "paste the Results block that ends the run"},
	{Name: "YCSB", signs: "[overall], |current ops/sec|averagelatency(", At: AtClient, Progress: "current ops/sec",
		Instead: "paste the summary that ends the run, with measurementtype=hdrhistogram"},
	{Name: "go-ycsb", signs: "takes(s)&ops", At: AtClient, Instead: "paste the summary after “Run finished”"},
	{Name: "sysbench", signs: "sysbench 0.|sysbench 1.|thds:&tps:|total number of events:|latency histogram (values are in", At: AtClient, Progress: "thds:", Instead: "paste the “Latency (ms)” summary that ends the run"},
	{Name: "pgbench", signs: "pgbench (|tps&latency average|progress:&tps&stddev", At: AtClient, Progress: "progress:",
		Instead: "run pgbench with --log, and import the log"},
	{Name: "cockroach workload", signs: "_elapsed___errors", At: AtClient, Progress: "(inst)", Instead: "paste the totals that end the run"},
	{Name: "memtier_benchmark", signs: "hits/sec&misses/sec", Unit: notation.Millisecond, At: AtClient, Progress: "[run #",
		Instead: "paste the whole report, with its percentiles or its “Request Latency Distribution”"},
	{Name: "redis-benchmark or valkey-benchmark", signs: "parallel clients&requests completed in|milliseconds (cumulative count|requests per second, p50|p50_latency_ms&rps",
		At: AtReplica, Progress: "rps=", prefer: "set", Instead: "run it without -q",
		Note: "The benchmark does not WAIT for replicas, so its times stand for those of one server."},
	{Name: "redis-cli --latency", signs: "min:&avg:&samples)", Instead: "run redis-benchmark, or redis-cli INFO latencystats"},
	{Name: "Riak", signs: "_fsm_time", Unit: notation.Microsecond, At: AtCoordinator, prefer: "node put fsm time"},
	{Name: "ScyllaDB", signs: "scylla_storage_proxy_coordinator_&latency", Unit: notation.Microsecond, At: AtCoordinator},
	{Name: "ScyllaDB", signs: "scylla_column_family_&latency", Unit: notation.Microsecond, At: AtReplica, Warning: lowerBound},
	{Name: "Cassandra", signs: "cassandra&clientrequest|cassandra&client_request|cassandra&coordinator", At: AtCoordinator, prefer: "client"},
	{signs: "clientrequest", At: AtCoordinator, prefer: "client"},
	{Name: "Cassandra", signs: "cassandra&table&latency|cassandra&columnfamily&latency", At: AtReplica, Warning: lowerBound, Format: "prometheus"},
	{Name: "Aerospike", signs: "ops/sec&>1ms"},
	{Name: "fio", signs: "clat (&sync percentiles", At: AtReplica, prefer: "sync"},
	{Name: "fio", signs: `clat (|clat percentiles|"clat_ns"|"clat"`, At: AtReplica, prefer: "clat"},
	{Name: "k6", signs: `http_req_duration.|http_req_duration |http_req_duration"|http_req_duration,`, Unit: notation.Millisecond, At: AtClient, prefer: "http_req_duration"},
	{Name: "Locust", signs: "median response time&failure|# reqs", Unit: notation.Millisecond, At: AtClient},
	{Name: "JMeter", signs: "elapsed&responsecode&threadname", Unit: notation.Millisecond, At: AtClient, prefer: "elapsed"},
	{Name: "hey", signs: "response-time&dns+dialup", Unit: notation.Second, At: AtClient, prefer: "response-time"},
	{Name: "vegeta", signs: `latencies [|"bytes_in"&"bytes_out"&"latencies"|"bytes_in"&"bytes_out"&"attack"`, Unit: notation.Nanosecond, At: AtClient},
	{Name: "ab", signs: "requests served within|time per request:", At: AtClient, Instead: "paste its table of the requests served within a certain time"},
	{Name: "Kafka's producer test", signs: "records sent&avg latency", At: AtClient, Instead: "paste its last line, which has percentiles"},
	{Name: "iostat", signs: "await&%util", Instead: "run biolatency, or fio with --write_lat_log"},
	{signs: "pg_last_xact_replay_timestamp", At: AtReplica, IsLag: true, prefer: "replay_lag", Only: noLag, Instead: WatchLag,
		Warning: "The time since the last replayed transaction includes the pause between writes. replay_lag in pg_stat_replication does not."},
	{signs: "replay_lag|write_lag|flush_lag|pg_stat_replication|replay_lsn", At: AtReplica, IsLag: true, prefer: "replay_lag", Only: noLag, Instead: WatchLag,
		Note: "replay_lag is the time until a standby shows a write, and write_lag and flush_lag end sooner. Each includes the round trip to the standby. " +
			"The samples of all standbys are read as one series."},
	{signs: "replication_lag|replica_lag|replication_delay|lag&(every ", At: AtReplica, IsLag: true, Only: noLag, Instead: WatchLag,
		Note: "A lag is read as the time at one replica, until it shows a write."},
	{Name: "MySQL", signs: "quantile_99&timer_wait|quantile_99&digest", Unit: notation.Picosecond, At: AtCoordinator},
	{Name: "MySQL", signs: "# query_time:&lock_time:", Unit: notation.Second, At: AtCoordinator, prefer: "query_time",
		Warning: "The slow query log lists only the statements that took longer than long_query_time. Unless that was 0, the law is too slow."},
	{signs: `timing is on.|\timing&time:|insert 0 1 time:|update 1 time:`, At: AtClient, prefer: "time"},
	{signs: "query ok, &affected (", At: AtClient, prefer: "affected"},
	{Name: "mysqlslap", signs: "average number of seconds to run all queries", Only: OnlyMeans, Instead: MySQL.Instead},
	{signs: "user &host &db &command &time &state ", Only: "a list of connections gives how long each has been in its state, not the times of requests", Instead: MySQL.Instead},
	{Name: "MySQL", signs: "seconds_behind_source|seconds_behind_master", At: AtReplica, Only: OneMoment,
		Warning: "MySQL counts this lag in whole seconds.", Instead: MySQL.Instead},
	{Name: "MongoDB", signs: "behind the primary|statestr&optime", Only: OneMoment, Instead: MongoDB.Instead},
	{Name: "MongoDB", signs: "opcounters&uptime", At: AtCoordinator, Instead: MongoDB.Instead},
	{signs: "lag in mb", Only: "this shows the replicas' lag in bytes, at one moment", Instead: WatchLag},
	{Name: "nodetool status", signs: "owns&host id&rack", Only: "nodetool status lists the nodes, and times no requests", Instead: "run nodetool proxyhistograms"},
	{Name: Redis.Name, signs: "latency_percentiles_usec", At: Redis.At, Warning: Redis.Warning, prefer: "latency_percentiles_usec_set"},
	{Name: "Redis", signs: "connected_slaves:&lag=", Only: OneMoment, Instead: "run redis-benchmark -t set,get, or time each write with its WAIT"},
	{signs: "2) (integer) ", Only: "a reply such as that of SLOWLOG or LATENCY LATEST lists only the slowest events", Instead: "run redis-benchmark -t set,get, or LATENCY HISTOGRAM"},
	{Name: "mongotop", signs: "ns total read write", Only: "mongotop gives the total time spent on each collection, not that of a request", Instead: MongoDB.Instead},
	{Name: "nodetool tpstats", signs: "message type&dropped|pool name&pending&blocked",
		Only: "nodetool tpstats times the waits in a node's queues, not requests", Instead: "run nodetool proxyhistograms"},
	{signs: "latency (p99)&1min (req/s)",
		Only: "these are progress lines, each with the p99 of one interval", Instead: "run the stress tool with --hdr, and import the file that it writes"},
	{signs: "loss%&snt&wrst|traceroute to &hops max|tracing route to |[localhost] pmtu",
		Only: "these are the hops of a route, each with a few times or only means", Instead: "ping the replica, and paste the line of each reply"},
	{signs: "pid &%cpu &%mem ", Only: "this is a list of processes, which times no requests", Instead: "paste the report of a load test, or a store's own histogram"},
	{signs: "recv-q send-q", Only: "this is a list of sockets, which times no requests", Instead: "ping the replica, or paste the report of a load test"},
	{Name: "cqlsh", signs: "activity&source_elapsed", Only: "a trace follows the steps of one request", Instead: "run nodetool proxyhistograms"},
	{Name: "redis-cli", signs: "max latency so far:", Only: "--intrinsic-latency gives the longest pause of the host, and times no requests", Instead: "run redis-benchmark -t set,get"},
	{Name: "vmstat", signs: "swpd free buff cache", Only: "vmstat counts memory and events, and times no requests", Instead: "run biolatency, or fio with --write_lat_log"},
	{Name: "mongostat", signs: "insert query update delete getmore", Only: "mongostat counts requests, and does not time them", Instead: MongoDB.Instead},
}

// These are known by the keys of their documents, and need no signs.
var (
	// MongoDB is opLatencies.
	MongoDB = &Tool{Name: "MongoDB", At: AtCoordinator, prefer: "oplatencies writes",
		Instead: "under load, run printjson(db.serverStatus({opLatencies: {histograms: true}}).opLatencies) on the primary",
		Note:    "MongoDB names each bucket by its lower edge. It counts every operation on that member since it started."}
	// MongoCollection is latencyStats.
	MongoCollection = &Tool{Name: MongoDB.Name, At: AtReplica, Note: MongoDB.Note,
		Warning: "These times are a lower bound: a collection's own latency leaves out the wait for the write concern. opLatencies in serverStatus times whole requests."}
	// MySQL is the histograms of the Performance Schema, and QUERY_RESPONSE_TIME.
	MySQL = &Tool{Name: "MySQL or MariaDB", At: AtCoordinator,
		Instead: "under load, run “SELECT DIGEST_TEXT, BUCKET_TIMER_HIGH, COUNT_BUCKET FROM performance_schema.events_statements_histogram_by_digest " +
			"JOIN performance_schema.events_statements_summary_by_digest USING (SCHEMA_NAME, DIGEST) WHERE COUNT_BUCKET > 0 ORDER BY BUCKET_NUMBER” on MySQL's primary",
		Note: "The server times whole statements, since it started. Unless the rows are of one digest, reads are among them."}
	// Redis is LATENCY HISTOGRAM.
	Redis = &Tool{Name: "Redis or Valkey", At: AtReplica,
		Warning: "These times are a lower bound: the server times only the command itself, without queueing, the network or WAIT."}
)

// What an output may hold in place of a distribution.
const (
	OnlyMeans = "this has only means or extremes, which do not say how latencies are spread"
	OneMoment = "this shows the replicas' lag at one moment, which does not say how it is spread"
	noLag     = "this has no value of the replicas' lag, which is empty while no one writes, and on a server without standbys"
)

// WatchLag is how to sample the lag of PostgreSQL's standbys.
const WatchLag = `under load, run “SELECT replay_lag FROM pg_stat_replication \watch 0.1” in psql on the primary for a minute, and paste all that it prints`
