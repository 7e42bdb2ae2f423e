package cassandra

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"

	"quorumage/core/validate/internal/server"
	"quorumage/core/validate/internal/trace"
)

// node is one server of a ring. Its Port is the one for clients.
type node struct {
	*server.Server
	host                  string
	storagePort, toolPort int
}

// All that bears on reads and writes is left at its default, the dynamic snitch
// too. Each delayed operation holds a thread, so there are more of those.
const nodeSettings = `cluster_name: validate
listen_address: %[1]s
rpc_address: %[1]s
native_transport_port: %[2]d
storage_port: %[3]d
seed_provider:
  - class_name: org.apache.cassandra.locator.SimpleSeedProvider
    parameters: [{seeds: "%[4]s"}]
partitioner: org.apache.cassandra.dht.Murmur3Partitioner
num_tokens: 1
initial_token: "%[5]d"
auto_bootstrap: false
endpoint_snitch: GossipingPropertyFileSnitch
commitlog_sync: periodic
commitlog_sync_period: 10s
concurrent_reads: 96
concurrent_writes: 192
native_transport_max_threads: 512
write_request_timeout: 30s
native_transport_timeout: 30s
read_request_timeout: 10s
memtable:
  configurations:
    default: {class_name: SkipListMemtable}
    drawn: {class_name: quorumage.DelayedMemtable, parameters: %[6]s}
    steady: {class_name: quorumage.DelayedMemtable, parameters: %[7]s}
    one_slow: {class_name: quorumage.DelayedMemtable, parameters: %[8]s}
`

// startNode starts the node with the given number. Without a seed it is its own.
func startNode(ctx context.Context, code project, parent string, c condition, number int, seed *node) (*node, error) {
	n := &node{host: fmt.Sprintf("127.0.0.%d", 1+number)}
	if seed == nil {
		seed = n
	}
	factor := 1.0
	if number == last {
		factor = slowBy
	}
	token := int64(number) * (math.MaxInt64 / int64(c.nodes()))

	var err error
	n.Server, err = server.Start(ctx, parent, func(dir string, port int) (server.Launch, error) {
		settingsFile, placeFile := filepath.Join(dir, "cassandra.yaml"), filepath.Join(dir, "rackdc.properties")
		var errStorage, errTool error
		n.storagePort, errStorage = server.FreePort()
		n.toolPort, errTool = server.FreePort()
		settings := fmt.Sprintf(nodeSettings, n.host, port, n.storagePort, fmt.Sprintf("%s:%d", seed.host, seed.storagePort),
			token, memtableParameters(drawn, 1), memtableParameters(steady, 1), memtableParameters(drawn, factor))
		err := errors.Join(errStorage, errTool,
			os.WriteFile(settingsFile, []byte(settings), 0o600),
			os.WriteFile(placeFile, []byte("dc="+dataCentreOf(number)+"\nrack=rack\n"), 0o600))
		command := exec.Command("java", code.java(
			"-Dcassandra.config=file://"+settingsFile,
			"-Dcassandra-rackdc.properties=file://"+placeFile,
			"-Dcassandra.storagedir="+dir,
			"-Djava.io.tmpdir="+dir,
			"-Dcassandra.jmx.local.port="+strconv.Itoa(n.toolPort),
			"-Dcassandra-foreground=yes",
			"-Dcassandra.skip_wait_for_gossip_to_settle=0",
			"-Dcassandra.unsafesystem=true", // spares the start an fsync for each system table
			fmt.Sprintf("-Ddelay.within=%v", lan/2),
			fmt.Sprintf("-Ddelay.between=%v", farRoundTrip/2),
			fmt.Sprintf("-Ddelay.ownCopyFirst=%v", c.ownCopyFirst),
			"quorumage.Node")...)
		return server.Launch{Command: command, Ready: "The delays are in place", Quit: syscall.SIGKILL}, err
	})
	return n, err
}

func dataCentreOf(number int) string {
	if number < replicas {
		return "near"
	}
	return "far"
}

// memtableParameters are a node's delays as DelayedMemtable.java reads them.
func memtableParameters(d trace.Delays, factor float64) string {
	text := func(own trace.Delay) string {
		own = own.Times(factor)
		return fmt.Sprintf(`"%v %v"`, own.Fixed, own.MeanExtra)
	}
	return fmt.Sprintf("{write: %s, ack: %s, request: %s, response: %s}", text(d.Write), text(d.Ack), text(d.Request), text(d.Response))
}

// nodetool runs Cassandra's own tool against the node.
func (n *node) nodetool(ctx context.Context, code project, arguments ...string) (string, error) {
	home := "-Duser.home=" + string(code) // where it keeps its history
	tool := code.java(home, "org.apache.cassandra.tools.NodeTool", "--host", server.Loopback, "--port", strconv.Itoa(n.toolPort))
	return server.Run(exec.CommandContext(ctx, "java", append(tool, arguments...)...))
}
