module client

go 1.26.0

require toi v0.0.0

replace toi => ../../..
