"""The paper's example through the bare API. docs/api.md shows how to run it."""

import os
import pathlib

import grpc
from invcong.v1 import invcong_pb2 as pb
from invcong.v1 import invcong_pb2_grpc

# gRPC refuses a reply of more than 4 MiB unless it is told otherwise.
OPTIONS = [("grpc.max_receive_message_length", -1)]


def connect() -> grpc.Channel:
    address = os.environ.get("INVCONG_SERVER", "127.0.0.1:50051")
    certificate = os.environ.get("INVCONG_CA_CERT")
    if not certificate:
        return grpc.insecure_channel(address, OPTIONS)
    credentials = grpc.composite_channel_credentials(
        grpc.ssl_channel_credentials(pathlib.Path(certificate).read_bytes()),
        grpc.access_token_call_credentials(os.environ["INVCONG_TOKEN"]),
    )
    return grpc.secure_channel(address, credentials, OPTIONS)


def main() -> None:
    api = invcong_pb2_grpc.InvcongServiceStub(connect())
    session = api.CreateSession(pb.CreateSessionRequest()).session.name

    # Elements are given as the command line reads them. elements.proto has structured forms too.
    generators = [{"text": text} for text in ["(1 2 3 4)", "(1 2)(3)(4)", "[4 3 2 1]"]]
    semigroup = api.DefineSemigroup(
        pb.DefineSemigroupRequest(session=session, name="S", definition={"generators": generators})
    ).semigroup
    print(int(semigroup.size), "elements")

    pair = {"a": {"text": "(1)(2)(3)"}, "b": {"text": "(1 2 3)"}}
    rho = api.DefineCongruence(
        pb.DefineCongruenceRequest(
            session=session, name="rho", definition={"semigroup": "S", "pairs": [pair]}
        )
    ).congruence
    print(int(rho.num_classes), "classes")

    x = {"text": "[1 2 4](3)"}
    answer = api.TestPairs(
        pb.TestPairsRequest(
            session=session, congruence="rho", pairs=[pair, {"a": x, "b": pair["a"]}]
        )
    )
    print(*("related" if related else "unrelated" for related in answer.related))

    class_of_x = {"congruence_class": {"congruence": "rho", "element": x}}
    for batch in api.ListElements(pb.ListElementsRequest(session=session, set=class_of_x)):
        for element in batch.elements:
            print(*element.partial_perm.domain, "->", *element.partial_perm.images)

    api.DeleteSession(pb.DeleteSessionRequest(session=session))


if __name__ == "__main__":
    main()
