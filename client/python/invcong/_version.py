"""The version, from the project's file VERSION. A package holds a copy, and a checkout a link."""

import importlib.resources

VERSION = importlib.resources.files("invcong").joinpath("VERSION").read_text("ascii").strip()
