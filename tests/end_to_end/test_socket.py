"""Listening on a Unix socket."""

import pytest
from harness import SERVER, Api, run


@pytest.mark.parametrize("form", ["unix:{}/socket", "unix://{}/socket", "unix:socket"])
def test_a_socket_is_taken_over_only_from_a_server_that_has_died(start, tmp_path, form):
    address = form.format(tmp_path)
    first = start(listen=address)
    first.api("work").define_paper()
    second = run("--listen", address, "--private", program=SERVER)
    assert (second.returncode, second.stdout) == (1, "") and "in use" in second.stderr
    assert Api(address, session="work").DescribeSemigroup(semigroup="S").semigroup.size == "209"
    first.kill()
    assert (tmp_path / "socket").exists()
    assert start(listen=address).api().healthy()
