package latency_test

import (
	"fmt"
	"strings"
	"testing"

	"quorumage/core/internal/latency"
)

const proxyTable = `proxy histograms
Percentile      Read Latency     Write Latency     Range Latency
                    (micros)          (micros)          (micros)
50%                   410.00            250.50               NaN
75%                   520.00            330.00               NaN
95%                   800.00            610.00               NaN
98%                  1100.00            900.00               NaN
99%                  1900.00           1500.00               NaN
Min                    40.00              0.00               NaN
Max                 21000.00          48000.00               NaN
`

const replicaTable = `shop/orders histograms
Percentile  SSTables     Write Latency      Read Latency    Partition Size        Cell Count
                              (micros)          (micros)           (bytes)
50%             1.00             20.50            150.00               300                 4
75%             1.00             30.00            210.00               300                 4
95%             2.00             55.00            400.00               NaN                 9
98%             2.00             70.00            620.00               900                 9
99%             3.00             95.00            800.00               900                 9
Min             0.00             21.00             30.00               100                 1
Max             3.00           7000.00            790.00               900                 9
`

const hdrRows = `       0.250 0.000000000000          1           1.00
       1.125 0.500000000000        500           2.00
       2.500 0.750000000000        750           4.00
       4.000 0.875000000000        875           8.00
       9.750 0.937500000000        938          16.00
      30.000 0.999023437500       1000        1024.00
      30.000 1.000000000000       1000
`

const hdrTable = "       Value     Percentile TotalCount 1/(1-Percentile)\n\n" + hdrRows +
	"#[Mean    =        2.900, StdDeviation   =        4.100]\n#[Max     =       30.000, Total count    =         1000]\n"

const wrk2Report = `Running 10s test @ http://localhost:8080/
  Thread Stats   Avg      Stdev     Max   +/- Stdev
    Latency     2.90ms    4.10ms  30.00ms   90.00%
  Latency Distribution (HdrHistogram - Recorded Latency)
 50.000%    1.13ms
100.000%   30.00ms

  Detailed Percentile spectrum:
` + hdrTable + `----------------------------------------------------------
  Latency Distribution (HdrHistogram - Uncorrected Latency (measured without taking delayed starts into account))
  Detailed Percentile spectrum:
` + hdrTable + "  1000 requests in 10.00s, 1.20MB read\n"

const metricsPage = `# HELP kv_op_duration_seconds Time per operation.
# TYPE kv_op_duration_seconds histogram
kv_op_duration_seconds_bucket{op="read",path="a,b} \"c\"",le="0.001"} 80
kv_op_duration_seconds_bucket{op="read",path="a,b} \"c\"",le="0.01"} 100
kv_op_duration_seconds_bucket{op="read",path="a,b} \"c\"",le="+Inf"} 100
kv_op_duration_seconds_bucket{le="+Inf",op="write"} 2e+02 1700000000000
kv_op_duration_seconds_bucket{le="0.001",op="write"} 0
kv_op_duration_seconds_bucket{op="write",le="2e-3",} 50 # {trace="x"} 0.0015
kv_op_duration_seconds_bucket{op="write",le="0.004"} 150
kv_op_duration_seconds_bucket{op="write",le="0.016"} 198
kv_op_duration_seconds_sum{op="write"} 0.9
kv_op_duration_seconds_count{op="write"} 200
kv_value_bytes_bucket{le="1024"} 7
kv_value_bytes_bucket{le="+Inf"} 7
kv_idle_seconds_bucket{le="1"} 0
kv_idle_seconds_bucket{le="+Inf"} 0
up 1
`

const fioLog = "1, 90000, 0, 4096, 0\n2, 250000, 1, 4096, 0\n2, 150000, 1, 4096, 0\n5, 700000, 1, 8192, 0x0000\n"

const linuxPing = `PING db (10.0.0.2) 56(84) bytes of data.
64 bytes from db (10.0.0.2): icmp_seq=1 ttl=64 time=0.412 ms
From 10.0.0.1 icmp_seq=2 Destination Host Unreachable
64 bytes from db (10.0.0.2): icmp_seq=3 ttl=64 time=1.25 ms
64 bytes from db (10.0.0.2): icmp_seq=4 ttl=64 time=103 ms

--- db ping statistics ---
4 packets transmitted, 3 received, 25% packet loss, time 3004ms
rtt min/avg/max/mdev = 0.412/34.887/103.000/48.164 ms
`

const germanPing = `C:\Users\kim>ping 10.0.0.2

Ping wird ausgeführt für 10.0.0.2 mit 32 Bytes Daten:
Antwort von 10.0.0.2: Bytes=32 Zeit<1ms TTL=128
Zeitüberschreitung der Anforderung.
Antwort von 10.0.0.2: Bytes=32 Zeit=3ms TTL=128
Antwort von 10.0.0.2: Bytes=32 Zeit<1ms TTL=128

Ping-Statistik für 10.0.0.2:
    Pakete: Gesendet = 4, Empfangen = 3, Verloren = 1
Ca. Zeitangaben in Millisek.:
    Minimum = 0ms, Maximum = 3ms, Mittelwert = 1ms
`

const sampleTable = `id,timestamp,host,bytes,read (µs),write (µs)
1,1700000001,"a, b",4096,830.25,1520.5
2,1700000002,Zürich,8192,910.5,2250
3,1700000004,c,4096,1200.75,875.25
`

// fixtures are files with what must be read from them. want has the format,
// each series as name=median/count, and the number of lines skipped.
var fixtures = []struct{ name, text, unit, decimal, want string }{
	{"column", "3\n1\n2.5\n", "ms", "", "column: Latency=2.5/3; 0"},
	{"one number", "7", "us", "", "column: Latency=0.007/1; 0"},
	{"counting column", "1\n2\n3\n4\n5\n", "s", "", "column: Latency=3000/5; 0"},
	{"mixed units", "900 µs\n2ms\n1.5 s\n40000ns\n3 ms\n", "", "", "column: Latency=2/5; 0"},
	{"the file's unit wins", "rtt_us\n1000\n2 ms\n3000\n", "s", "", "column: rtt_us=2/3; 0"},
	{"unit in the title", "Run 7, all times in microseconds\n\nlatency\n10\n20\n30\n", "", "", "column: latency=0.02/3; 1"},
	{"faulty rows", "ms\n1\nNaN\n-4\ntimeout\n2\n3\n1e999\n", "", "", "column: ms=2/3; 4"},
	{"joined files", "latency_ms\n1\n2\nlatency_us\n3000\n4000\n5000\n", "", "", "column: latency_ms=3/5; 1"},
	{"prompts", "kim@db:~$ cat lat_ms.txt\n1.5\n2.5\n3.5\nkim@db:~$\n", "us", "", "column: Latency=0.0025/3; 2"},
	{"decimal commas", "Latenz (ms)\n1,5\n2,25\n1,125\n", "", "", "column: Latenz (ms)=1.5/3; 0"},
	{"decimal commas, no header", "0,05\n12,5\n3,75\n", "ms", "", "column: Latency=3.75/3; 0"},
	{"answered comma", "1,234\n5,678\n2,500\n", "ms", "comma", "column: Latency=2.5/3; 0"},
	{"answered point", "1,234\n5,678\n2,500\n", "ms", "point", "column: Latency=2500/3; 0"},
	{"thousands", "ns\n1,234\n1,234,567\n987\n", "", "", "column: ns=0.001234/3; 0"},
	{"thousands by space", "µs\n1\u202f234,5\n12 000\n1'100\n", "", "", "column: µs=1.2345/3; 0"},
	{"three decimals", "1.234\n2.345\n3.456\n", "ms", "", "column: Latency=2.345/3; 0"},
	{"list", "1.5, 2.5, 9", "ms", "", "column: Latency=2.5/3; 0"},
	{"list with units", "1.5 ms 2.5 ms 9 s", "", "", "column: Latency=2.5/3; 0"},
	{"list under a title", "Latencies in ms:\n1.5; 2.5; 9\n", "", "", "column: Latencies in ms:=2.5/3; 0"},
	{"one row", "a_ms,b_ms,c_ms\n1.5,2.5,9\n", "", "", "csv: a_ms=1.5/1, b_ms=2.5/1, c_ms=9/1; 0"},
	{"JSON list", "[\n  1.5,\n  2.5,\n  9\n]\n", "ms", "", "column: Latency=2.5/3; 0"},
	{"compact JSON list", "[4,8,6]", "ms", "", "column: Latency=6/3; 0"},
	{"table", sampleTable, "", "", "csv: write (µs)=1.5205/3, read (µs)=0.9105/3; 0"},
	{"semicolons", "Messung vom 1.3.2024;;\n;;\nNr;Zeit;Dauer [ms]\n1;10:00;1,5\n2;10:01;1.250,5\n3;10:02;2,125\nSumme;;1.254,125\n", "", "", "csv: Dauer [ms]=2.125/3; 2"},
	{"index without header", "0\t5.5\n1\t4.5\n2\t9\n", "ms", "", "csv: Column 2=5.5/3; 0"},
	{"timestamps without header", "1700000001,12\n1700000005,9\n1700000006,30\n", "ms", "", "csv: Column 2=12/3; 0"},
	{"trailing commas", "bytes,latency_us,\n512,4120,\n2048,3870,\n100,9000,\n", "", "", "csv: latency_us=4.12/3; 0"},
	{"two-line cell in the first row", "bytes,latency_us\n\"no\nsize\",4120\n2048,3870\n100,9000\n512,1000\n64,9500\n", "", "", "csv: latency_us=4.12/5; 0"},
	{"index like thousands", "1,120.5\n2,131.2\n3,999.1\n", "ms", "", "csv: Column 2=131.2/3; 0"},
	{"ping named in a comment", "# pinging db\nrtt_ms\n<1\n3\n5\n4\n", "", "", "column: rtt_ms=4/3; 2"},
	{"pandas", ",took_ms\n0,4\n1,6\n2,5\n", "", "", "csv: took_ms=5/3; 0"},
	{"running clock", "time_s,value\n0.1,8\n0.2,3\n0.5,4\n0.9,7\n1.2,5\n1.4,5\n1.7,6\n1.8,2\n2.2,9\n2.5,5\n", "ms", "", "csv: value=5/10, time_s=1200/10; 0"},
	{"aligned", "seq  latency (ms)\n  1   4.5\n  2   3.5\n  3  12.25\n", "", "", "csv: latency (ms)=4.5/3; 0"},
	{"markdown", "| run | latency |\n|---|---|\n| a | 4 ms |\n| b | 6 ms |\n| c | 1 s |\n", "", "", "csv: latency=6/3; 0"},
	{"line break in a cell", "note,lat_ms\n\"two\nlines\",4\nx,5\ny,6,7\nz,9\n", "", "", "csv: lat_ms=5/3; 1"},
	{"row of units", "n,latency\n,(us)\n1,300\n2,100\n3,200\n", "", "", "csv: latency=0.2/3; 0"},
	{"log lines", "10:00:01 put 12 ms\n10:00:02 put 15 ms\n10:00:03 put 11 ms\n", "", "", "csv: Column 3=12/3; 0"},
	{"percent column", "cpu,latency_ms\n50%,3\n20%,4\n99%,5\n", "", "", "csv: latency_ms=4/3; 0"},
	{"samples with a summary", "4\n5\n6\nmedian 5\nmax 6\n", "ms", "", "column: Latency=5/3; 2"},

	{"typed", "p50 2ms\n99% 1.2 s\n", "", "", "percentiles: Latency=2/0; 0"},
	{"three decimals in another unit", "p50 120 ms\np99 1.234 s\n", "", "", "percentiles: Latency=120/0; 0"},
	{"typed freely", "Max: 3 s\n- P99.9 = 900ms\nmedian 1,5 ms\n95th percentile: 20 ms\nmean 4 ms\nmin 200us", "", "", "percentiles: Latency=1.5/0; 0"},
	{"one line", "avg=3ms min=1ms med=2ms max=80ms p(90)=5ms p(95)=7ms", "", "", "percentiles: Latency=2/0; 0"},
	{"one line with commas", "p50=2ms, p99=10ms, p999=50ms", "", "", "percentiles: Latency=2/0; 0"},
	{"two subjects", "read p50 1ms p99 4ms\nwrite p50 2ms p99 9ms\n", "", "", "percentiles: write=2/0, read=1/0; 0"},
	{"two blocks", "Reads:\np50 1ms\np99 4ms\n\nWrites:\np50 2ms\np99 9ms\n", "", "", "percentiles: Writes=2/0, Reads=1/0; 0"},
	{"percentile columns", "percentile,read_ms,write_ms,\n50,1,2,\n99.9,4,9,\n", "", "", "percentiles: write_ms=2/0, read_ms=1/0; 0"},
	{"aligned percentiles", "        Read time (ms)  Write time (ms)\np50     1               2\np99     4               9\n", "", "", "percentiles: Write time (ms)=2/0, Read time (ms)=1/0; 0"},
	{"shares", "latency_us;quantile\n1500,5;0,5\n9000;0,99\n", "", "", "percentiles: latency_us=1.5005/0; 0"},
	{"bare levels", "50 2\n90 5\n99 20\n", "ms", "", "percentiles: Latency=2/0; 0"},
	{"labels across", "op,p50_ms,p99_ms,max_ms\nget,1,4,9\nput,2,8,30\n", "", "", "percentiles: put=2/0, get=1/0; 0"},
	{"title with the unit", "Percentage of the requests served within a certain time (ms)\n  50%     12\n  99%     40\n 100%     75 (longest request)\n", "", "", "percentiles: Latency=12/0; 0"},
	{"words between", "Latency distribution:\n  50% in 0.0021 secs\n  99% in 0.0350 secs\n", "", "", "percentiles: Latency=2.1/0; 0"},
	{"units in labels", "write_p50_ms 2\nwrite_p99_ms 12\np50 (us) 300\np99 [s] 2\n", "", "", "percentiles: write=2/0, Latency=0.3/0; 0"},
	{"minutes", "p50 2 min\np99 1 h\n", "", "", "percentiles: Latency=120000/0; 0"},
	{"two bare levels", "0.5 2ms\n0.99 12ms\n", "", "", "percentiles: Latency=2/0; 0"},
	{"names like labels", "p1,9.5\np2,3.5\np3,4.5\n", "ms", "", "csv: Column 2=4.5/3; 0"},
	{"labels and commas", "p50,2.5\np99,10\n", "ms", "", "percentiles: Latency=2.5/0; 0"},

	{"proxyhistograms", proxyTable, "", "", "nodetool-proxyhistograms: Write Latency=0.2505/0, Read Latency=0.41/0; 0"},
	{"cfhistograms", "[root@db ~]# nodetool cfhistograms shop orders\n" + replicaTable, "", "", "nodetool-tablehistograms: Write Latency=0.0205/0, Read Latency=0.15/0; 0"},
	{"nodetool with decimal commas", strings.ReplaceAll(proxyTable, ".", ","), "", "", "nodetool-proxyhistograms: Write Latency=0.2505/0, Read Latency=0.41/0; 0"},
	{"two nodetool tables", replicaTable + "\n" + proxyTable, "", "", "nodetool-proxyhistograms: Write Latency, coordinator=0.2505/0, Write Latency, shop/orders=0.0205/0, Read Latency, coordinator=0.41/0, Read Latency, shop/orders=0.15/0; 0"},

	{"hgrm", hdrTable, "us", "", "hdrhistogram: Latency=0.001125/1000; 0"},
	{"hgrm without header", hdrRows, "ms", "", "hdrhistogram: Latency=1.125/1000; 0"},
	{"hgrm with decimal commas", strings.ReplaceAll(hdrTable, ".", ","), "ms", "", "hdrhistogram: Latency=1.125/1000; 0"},
	{"hgrm as CSV", "\"Value\",\"Percentile\",\"TotalCount\",\"1/(1-Percentile)\"\n2.000,0.000000000000,1,1.00\n5.000,0.500000000000,2,2.00\n7.000,1.000000000000,3,Infinity\n", "ms", "", "hdrhistogram: Latency=5/3; 0"},
	{"wrk2", wrk2Report, "s", "", "wrk2: Recorded Latency=1.125/1000, Uncorrected Latency=1.125/1000; 0"},

	{"prometheus", metricsPage, "", "", `prometheus: kv_op_duration_seconds{op="write"}=3/200, kv_op_duration_seconds{op="read",path="a,b} \"c\""}=0.625/100; 0`},
	{"prometheus summary", "rpc_ms{quantile=\"0.5\"} 4\nrpc_ms{quantile=\"0.99\"} 9\nrpc_ms_count 500\n", "", "", "prometheus: rpc_ms=4/500; 0"},
	{"prometheus without unit", "lat_bucket{le=\"640\"} 10\nlat_bucket{le=\"+Inf\"} 10\n", "us", "", "prometheus: lat=0.32/10; 0"},

	{"fio", fioLog, "", "", "fio: Write=0.25/3, Read=0.09/1; 0"},

	{"linux ping", linuxPing, "", "", "ping: Round trip=1.25/3; 1"},
	{"macOS ping", "PING db (10.0.0.2): 56 data bytes\nRequest timeout for icmp_seq 0\n64 bytes from 10.0.0.2: icmp_seq=1 ttl=64 time=4.125 ms\n", "", "", "ping: Round trip=4.125/1; 1"},
	{"German Windows ping", germanPing, "", "", "ping: Round trip=0.75/3; 1"},
	{"Windows ping over IPv6", "Reply from fe80::1: time=4ms\nReply from fe80::1: time=6ms\nReply from fe80::1: time<1ms\n", "", "", "ping: Round trip=4/3; 0"},
	{"French ping", "Réponse de 10.0.0.2\u00a0: octets=32 temps=18 ms TTL=115\n", "", "", "ping: Round trip=18/1; 0"},
	{"Russian ping", "Ответ от 10.0.0.2: число байт=32 время=12мс TTL=128\n", "", "", "ping: Round trip=12/1; 0"},
	{"Russian ping in code page 866", "\x8e\xe2\xa2\xa5\xe2 \xae\xe2 10.0.0.2: \xa1\xa0\xa9\xe2=32 \xa2\xe0\xa5\xac\xef=12\xac\xe1 TTL=128\r\n", "", "", "ping: Round trip=12/1; 0"},
	{"Japanese ping", "10.0.0.2 からの応答: バイト数 =32 時間 =7ms TTL=117\n", "", "", "ping: Round trip=7/1; 0"},
	{"Chinese Linux ping", "64 字节，来自 10.0.0.2: icmp_seq=1 ttl=64 时间=0.045 毫秒\n", "", "", "ping: Round trip=0.045/1; 0"},
}

// wantSummary reads text and compares it with want, in the fixtures' form.
func wantSummary(t *testing.T, text string, opts latency.Options, want string) {
	t.Helper()
	if got := summary(read(t, text, opts)); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func summary(reading *latency.Reading) string {
	if reading == nil {
		return "nothing"
	}
	var series []string
	for _, s := range reading.Series {
		series = append(series, fmt.Sprintf("%s=%.9g/%d", s.Name, s.Law.Quantile(0.5), s.Count))
	}
	return fmt.Sprintf("%s: %s; %d", reading.Format, strings.Join(series, ", "), reading.SkippedCount)
}

func TestFormats(t *testing.T) {
	for _, f := range fixtures {
		t.Run(f.name, func(t *testing.T) {
			wantSummary(t, f.text, latency.Options{Unit: f.unit, Decimal: f.decimal}, f.want)
		})
	}
}

func TestAssumptionsAreStated(t *testing.T) {
	for text, phrase := range map[string]string{
		"ms\n1.234\n2.345\n":             "read as a decimal point",
		"ms\n1\nx\n2\n":                  "Skipped 1 line",
		"p50 2ms\np99 9ms":               "No minimum",
		"lat_ms,count\n1,900\n5,20\n":    "how many requests had it",
		sampleTable:                      "row numbers or timestamps: “id”, “timestamp”",
		sampleTable + "4,1700000005,d,1": "Skipped 1 line",
		replicaTable:                     "contradicts its percentiles",
		metricsPage:                      "spread evenly",
		germanPing:                       "“<1 ms”",
		"op,ms\nread,1\nget,2\n":         "latencies of reads",
		"5, 80000, 1, 0\n":               "log_avg_msec",
		linuxPing + "64 bytes from 10.0.0.9: icmp_seq=4 ttl=64 time=2 ms (DUP!)\n":                              "All 4 round trips",
		"Percentile SSTables Write Latency Read Latency\n50% 1.00 0.00 9.00\n99% 1.00 0.00 20.00\nMax 1 0 40\n": "no writes recorded",
	} {
		wantNote(t, read(t, text, latency.Options{}), phrase)
	}
}

func TestSkippedRowsAreShown(t *testing.T) {
	reading := read(t, "a title\nhost,lat_ms\na,1\n\nb,oops\nc,2,2\nd,3\n"+strings.Repeat("e,-1\nf,4\n", 30), latency.Options{})
	got := fmt.Sprint(reading.SkippedCount, reading.Skipped[:4])
	if want := "33 [{1 a title text above the data} {5 b,oops not a number} {6 c,2,2 3 cells where 2 are usual} {8 e,-1 negative}]"; got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}
