package function

// Factorial is z!.
var Factorial = declare("factorial", 1)
