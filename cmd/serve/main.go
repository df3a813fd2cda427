// Serve shows a folder of static files, such as the page, on this computer only.
package main

import (
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"time"
)

func main() {
	port := flag.String("port", "8000", "the port; 0 for any that is free")
	folder := flag.String("folder", "site", "the folder to show")
	flag.Parse()
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", *port))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("http://%s/\n", listener.Addr())
	server := http.Server{Handler: http.FileServer(http.Dir(*folder)), ReadHeaderTimeout: time.Minute}
	log.Fatal(server.Serve(listener))
}
