"""A stand-in for Docker Compose, which needs no engine.

It reads docker-compose.yml and .env in the current folder. `run` and `exec` start the real program
with the service's store: a folder for the volume, or the database at STAND_IN_STORE. `up`, `stop`
and `down` only note which services would be running, as files in the folder STAND_IN_STATE.
"""

import argparse
import os
import pathlib
import re
import shutil
import sys

import yaml

STATE = pathlib.Path(os.environ["STAND_IN_STATE"])
RUNNING = STATE / "running"


def settings():
    file = pathlib.Path(".env")
    return dict(re.findall(r"^(\w+)=(.*)$", file.read_text() if file.exists() else "", re.M))


def services():
    text = re.sub(
        r"\$\{(\w+):-([^}]*)\}",
        lambda variable: settings().get(*variable.groups()),
        pathlib.Path("docker-compose.yml").read_text(),
    )
    return yaml.safe_load(text)["services"]


def enabled(profile):
    profile = profile or settings().get("COMPOSE_PROFILES")
    return {
        name: one for name, one in services().items() if profile in one.get("profiles", [profile])
    }


def become(service, program, arguments):
    description = services()[service]
    for volume in description.get("volumes", []):
        name, place = volume.split(":")
        (STATE / name).mkdir(exist_ok=True)
        arguments = [argument.replace(place, str(STATE / name)) for argument in arguments]
    if "INVCONGD_STORE" in description["environment"]:
        os.environ["INVCONGD_STORE"] = os.environ["STAND_IN_STORE"]
    else:
        os.environ["INVCONGD_DATA_DIR"] = str(STATE / "data")
    os.execvp(program, [program, *arguments])


def parse():
    parser = argparse.ArgumentParser()
    parser.add_argument("--profile")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, flags, options in [
        ("version", [], []),
        ("up", ["-d", "--build", "--force-recreate"], ["--scale"]),
        ("down", ["--volumes"], []),
        ("build", [], []),
        ("stop", [], []),
        ("run", ["--rm", "-T"], ["--entrypoint"]),
        ("exec", ["-T"], []),
    ]:
        command = commands.add_parser(name)
        for flag in flags:
            command.add_argument(flag, action="store_true")
        for option in options:
            command.add_argument(option)
        if name not in ("version", "up", "down"):
            command.add_argument("words", nargs=argparse.REMAINDER)
    return parser.parse_args()


def main():
    given = parse()
    RUNNING.mkdir(parents=True, exist_ok=True)
    if given.command == "up":
        for name, one in enabled(given.profile).items():
            if one.get("deploy", {}).get("replicas", 1) and given.scale != f"{name}=0":
                (RUNNING / name).touch()
    elif given.command in ("down", "stop"):
        for name in given.words if given.command == "stop" else enabled(given.profile):
            (RUNNING / name).unlink(missing_ok=True)
        if given.command == "down" and given.volumes:
            shutil.rmtree(STATE / "data")
    elif given.command == "run":
        become(given.words[0], given.entrypoint or "invcongd", given.words[1:])
    elif given.command == "exec":
        if not (RUNNING / given.words[0]).exists():
            sys.exit(f"service {given.words[0]} is not running")
        become(given.words[0], given.words[1], given.words[2:])


if __name__ == "__main__":
    main()
