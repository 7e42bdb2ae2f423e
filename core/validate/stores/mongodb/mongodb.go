// Package mongodb runs a MongoDB replica set.
package mongodb

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os/exec"
	"strconv"
	"syscall"
	"time"

	"go.mongodb.org/mongo-driver/v2/bson"
	"go.mongodb.org/mongo-driver/v2/mongo"
	"go.mongodb.org/mongo-driver/v2/mongo/options"

	"quorumage/core/validate/internal/clock"
	"quorumage/core/validate/internal/primary"
	"quorumage/core/validate/internal/server"
)

// System is MongoDB. All secondaries know the primary by one address, and so share a
// proxy: none can be made slow or far.
var System = primary.System{
	Key:     "mongodb",
	Install: install,
	Scenarios: []primary.Scenario{
		{Name: "w: 2", Await: 1, Stretch: stretch},
		{Name: "majority", Await: 2, AtReceipt: true, Stretch: stretch},
		{Name: "w: 4", Await: 3, Stretch: stretch},
		{Name: "periodic, majority", Await: 2, AtReceipt: true, Period: 50 * stretch, Stretch: stretch},
		{Name: "periodic, w: 1, after 200 ms", Period: 50 * stretch, After: 200, Stretch: stretch},
	},
}

// stretch is there because a write costs MongoDB's four servers several milliseconds.
const stretch = 3

// mark is a field of every write, by which the proxy tells it from the set's other traffic.
const mark = "markOfAWrite"

type installation struct{ release string }

func install(ctx context.Context, _ string) (primary.Installation, error) {
	release, err := server.Release(ctx, "mongod")
	return installation{release}, err
}

func (m installation) Version() string { return m.release }

func prepare(dir string, port int) (server.Launch, error) {
	command := exec.Command("mongod", "--replSet=validate", "--dbpath="+dir, "--bind_ip="+server.Loopback, "--port="+strconv.Itoa(port),
		"--nounixsocket", "--oplogSize=64", "--wiredTigerCacheSizeGB=0.25", "--quiet",
		"--wiredTigerEngineConfigString=transaction_sync=(method=none),log=(prealloc=false,file_max=10MB)", // the disk's time is no configured delay
		"--networkMessageCompressors=disabled", // so that the proxy can see the mark
		"--setParameter=enableTestCommands=1",  // for PauseApplying
		"--setParameter=diagnosticDataCollectionEnabled=false")
	return server.Launch{Command: command, Ready: "Waiting for connections", Quit: syscall.SIGKILL}, nil
}

func (m installation) Wire(ctx context.Context, c *primary.Cluster) error {
	primaryPort, err := c.Start(ctx, prepare)
	if err != nil {
		return err
	}
	proxyPort, err := c.Proxy(0, mark)
	if err != nil {
		return err
	}
	members := bson.A{bson.M{"_id": 0, "host": server.Address(proxyPort)}}
	for replica := range primary.Replicas {
		port, err := c.Start(ctx, prepare)
		if err != nil {
			return err
		}
		members = append(members, bson.M{"_id": 1 + replica, "host": server.Address(port), "priority": 0})
		secondary, err := dialOne(port)
		if err != nil {
			return err
		}
		c.Replicas = append(c.Replicas, secondary)
	}
	if err := initiate(ctx, primaryPort, members); err != nil {
		return err
	}

	uri := fmt.Sprintf("mongodb://%s/?replicaSet=validate&%s", server.Address(proxyPort), c.Settings)
	driver, err := mongo.Connect(options.Client().ApplyURI(uri).SetDialer(besidePrimary{proxyPort, primaryPort}))
	if err != nil {
		return err
	}
	c.Writer, c.WriterReads = client{driver}, true
	return nil
}

func initiate(ctx context.Context, port int, members bson.A) error {
	first, err := dialOne(port)
	if err != nil {
		return err
	}
	defer first.Close()
	return first.command(ctx, bson.D{{Key: "replSetInitiate", Value: bson.M{
		"_id": "validate", "members": members,
		"settings": bson.M{"chainingAllowed": false}, // or a secondary could copy from another, past the proxy
		// The disk's time is no configured delay.
		"writeConcernMajorityJournalDefault": false,
	}}})
}

// besidePrimary dials the primary itself where the set names its proxy.
type besidePrimary struct{ proxyPort, primaryPort int }

func (b besidePrimary) DialContext(ctx context.Context, network, address string) (net.Conn, error) {
	if address == server.Address(b.proxyPort) {
		address = server.Address(b.primaryPort)
	}
	return new(net.Dialer).DialContext(ctx, network, address)
}

type client struct{ driver *mongo.Client }

func dialOne(port int) (client, error) {
	driver, err := mongo.Connect(options.Client().SetHosts([]string{server.Address(port)}).SetDirect(true).SetServerSelectionTimeout(clock.Patience))
	return client{driver}, err
}

func (c client) command(ctx context.Context, command bson.D) error {
	return c.driver.Database("admin").RunCommand(ctx, command).Err()
}

func (c client) items() *mongo.Collection { return c.driver.Database("validate").Collection("items") }

// Write replaces the document. Writes that overlap reach the primary in order, a period apart.
func (c client) Write(ctx context.Context, version int) error {
	_, err := c.items().ReplaceOne(ctx, bson.M{"_id": 0}, bson.M{mark: version}, options.Replace().SetUpsert(true))
	return err
}

func (c client) Read(ctx context.Context) (int, error) {
	var item map[string]int
	err := c.items().FindOne(ctx, bson.M{"_id": 0}).Decode(&item)
	if errors.Is(err, mongo.ErrNoDocuments) {
		return -1, nil
	}
	return item[mark], err
}

func (c client) PauseApplying(ctx context.Context) error {
	return c.command(ctx, bson.D{{Key: "configureFailPoint", Value: "pauseBatchApplicationBeforeCompletion"}, {Key: "mode", Value: "alwaysOn"}})
}

// Close does not wait long for servers that are gone.
func (c client) Close() {
	ctx, cancel := context.WithTimeout(context.Background(), 100*time.Millisecond)
	defer cancel()
	_ = c.driver.Disconnect(ctx)
}
