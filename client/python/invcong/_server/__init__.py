"""The way to a server: settings, calls and sessions. Nothing here knows an element."""
