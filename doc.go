// Package toi finds integrals, and checks each answer. It is the engine of the toi command.
//
// A [Session] runs statements in Maxima's syntax, and keeps its own variables and facts. An [Expr] is an
// immutable expression, which can be written in several formats or turned into a number.
//
// Nothing here panics, prints, exits, or changes the settings of the garbage collector, and no file is
// touched unless an option allows it.
package toi
