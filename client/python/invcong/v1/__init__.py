"""The messages and the stub of the gRPC API, for programs that call it themselves."""
