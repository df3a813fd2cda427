//go:build js && wasm

// Wasm is the engine of the page. It gives its worker one function, toi, from a request to its reply.
package main

import (
	"context"
	"runtime/debug"
	"syscall/js"

	"toi/internal/web"
)

func main() {
	debug.SetGCPercent(400) // nearly all dies young, but a browser never takes memory back
	debug.SetMemoryLimit(200 << 20)
	engine := web.New()
	js.Global().Set("toi", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return engine.Handle(context.Background(), args[0].String())
	}))
	select {}
}
