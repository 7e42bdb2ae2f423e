// Command site builds the static site into dist, and serves or packs it.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"strings"
	"time"
)

const dist = "dist"

func main() {
	log.SetFlags(0)
	withRelease := flag.Bool("release", false, "add the single file and the zip")
	port := flag.String("serve", "", "serve on this loopback port, or on a free one if it is taken")
	onlyFlags := flag.Bool("goflags", false, "build nothing, and print the compiler's flags for the modules")
	flag.Parse()

	if *onlyFlags {
		fmt.Println(strings.Join(compilerFlags(), " "))
		return
	}
	parts, err := compile()
	if err == nil {
		err = writeSite(parts, *withRelease)
	}
	if err == nil && *port != "" {
		err = serve(*port)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func serve(port string) error {
	listener, err := net.Listen("tcp", "127.0.0.1:"+port)
	if err != nil {
		var again error
		if listener, again = net.Listen("tcp", "127.0.0.1:0"); again != nil {
			return errors.Join(err, again)
		}
	}
	fmt.Printf("Quorum Age is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())
	server := http.Server{Handler: http.FileServer(http.Dir(dist)), ReadHeaderTimeout: 10 * time.Second}
	return server.Serve(listener)
}
