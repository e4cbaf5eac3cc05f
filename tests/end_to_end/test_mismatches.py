"""Every kind of definition in every field that names one, mismatched on purpose. Each call must
give the answer that brute force gives, or a refusal with the right reason."""

import collections
import itertools
import random

import grpc
import pytest
from details import details_of
from harness import RPCS, Code, pb
from zoo import Congruence, Zoo

HOMES, UNEQUAL = "DIFFERENT_HOMES", "DIFFERENT_SEMIGROUPS"


@pytest.fixture(scope="module", params=[1, 2])
def zoo(server, request):
    return Zoo(server.api(), random.Random(request.param))


def attempt(call, **fields):
    """The answer, or else the reason and the field of the refusal."""
    try:
        answer = call(**fields)
        return list(answer) if hasattr(answer, "__next__") else answer
    except grpc.RpcError as error:
        assert error.code() == Code.INVALID_ARGUMENT, (fields, error)
        return details_of(error)


def some_pairs(zoo, first, second, count=150):
    """Half of them have the same home, and many of the others have members with the same names."""

    def on(definition):
        return definition.semigroup if isinstance(definition, Congruence) else definition

    groups = collections.defaultdict(list)
    for a, b in itertools.product(first, second):
        s, t = on(a), on(b)
        alike = set(s.reading) <= set(t.reading) or set(t.reading) <= set(s.reading)
        groups[(s.home == t.home, s.equals(t) if s.home == t.home else alike)].append((a, b))
    return [
        pair
        for group in groups.values()
        for pair in zoo.random.sample(group, min(count // 4, len(group)))
    ]


def why_unequal(s, t):
    return None if s.equals(t) else UNEQUAL if s.home == t.home else HOMES


def check(zoo, s, definition, reason, field, pairs):
    """Defines a congruence on `s`, which must be refused for `reason`, or else have `pairs()`."""
    answer = attempt(zoo.api.DefineCongruence, definition={"semigroup": s.id, **definition})
    if reason:
        assert answer == (reason, field), definition
    else:
        assert zoo.pairs_of(answer.congruence.id, s) == pairs(), definition
    return reason


def test_restrictions(zoo):
    seen = set()
    for s, rho in some_pairs(zoo, zoo.semigroups, zoo.congruences):
        t = rho.semigroup
        reason = (
            HOMES if s.home != t.home else None if s.members <= t.members else "NOT_A_SUBSEMIGROUP"
        )
        inside = frozenset(pair for pair in rho.pairs if set(pair) <= s.members)
        seen.add(check(zoo, s, {"restriction": rho.id}, reason, "restriction", lambda: inside))
    assert len(seen) == 3


def test_joins_meets_and_comparisons(zoo):
    seen = set()
    for rho, sigma in some_pairs(zoo, zoo.congruences, zoo.congruences):
        s, two = rho.semigroup, {"first": rho.id, "second": sigma.id}
        reason = why_unequal(s, sigma.semigroup)
        check(
            zoo, s, {"join": two}, reason, "join.second", lambda: s.closure(rho.pairs | sigma.pairs)
        )
        check(zoo, s, {"meet": two}, reason, "meet.second", lambda: rho.pairs & sigma.pairs)
        order = pb.CompareCongruencesResponse(
            first_in_second=rho.pairs <= sigma.pairs, second_in_first=sigma.pairs <= rho.pairs
        )
        assert attempt(zoo.api.CompareCongruences, **two) == (
            (UNEQUAL, "second") if reason else order
        )
        seen.add((reason, s.id == sigma.semigroup.id))
    assert len(seen) == 4


def test_images_and_preimages(zoo):
    for q, sigma in some_pairs(zoo, zoo.semigroups, zoo.congruences, 40):
        if q not in zoo.divisors:
            check(zoo, q, {"image": sigma.id}, "WRONG_SORT_OF_DEFINITION", "image", None)
        if sigma.semigroup not in zoo.divisors:
            check(zoo, q, {"preimage": sigma.id}, "WRONG_SORT_OF_DEFINITION", "preimage", None)
    seen = set()
    for rho, sigma in some_pairs(zoo, zoo.divisors.values(), zoo.congruences, 80):
        q = next(q for q, divisor in zoo.divisors.items() if divisor is rho)
        t = sigma.semigroup
        reason = why_unequal(rho.semigroup, t)
        images = [(rho.class_of(a), rho.class_of(b)) for a, b in sigma.pairs]
        check(zoo, q, {"image": sigma.id}, reason, "image", lambda: q.closure(images))
        tau = next(each for each in zoo.congruences if each.semigroup is q)
        above = frozenset((a, b) for x, y in tau.pairs for a in x for b in y)
        seen.add(check(zoo, t, {"preimage": tau.id}, reason, "preimage", lambda: above))
    assert len(seen) == 3


def test_kernels_and_traces(zoo):
    seen = set()
    kernels = some_pairs(zoo, zoo.congruences, zoo.semigroups + zoo.congruences, 200)
    cases = [(rho.semigroup, kernel, rho) for rho, kernel in kernels]
    cases += [(a.semigroup, a, b) for a, b in some_pairs(zoo, zoo.congruences, zoo.congruences)]
    for s, kernel, sigma in cases:
        if isinstance(kernel, Congruence):
            members, reason = kernel.kernel(), why_unequal(s, kernel.semigroup)
        else:
            members, reason = kernel.members, None if s.home == kernel.home else HOMES
        field, t, wanted = "kernel_trace.kernel", sigma.semigroup, None
        if not reason and (s.home, s.idempotents()) != (t.home, t.idempotents()):
            reason, field = why_unequal(s, t), "kernel_trace.trace_of"
        if not reason:
            in_kernel = [(x, s.products[x, x]) for x in members & s.members]
            wanted = Congruence("", s, s.closure([*in_kernel, *sigma.trace()]))
            if (wanted.kernel(), wanted.trace()) != (members, sigma.trace()):
                reason, field = "NOT_A_CONGRUENCE_PAIR", "kernel_trace"
        given = {"kernel_trace": {"kernel": kernel.id, "trace_of": sigma.id}}
        seen.add(check(zoo, s, given, reason, field, lambda: wanted.pairs))
    assert len(seen) == 4


def sets_of(zoo, rho):
    s, x = rho.semigroup, zoo.pick(rho.semigroup)
    left, right = s.ends(x)
    at = {"semigroup": s.id, "element": s.text(x)}
    named = [
        ("semigroup", s.id, s.members),
        ("idempotents", s.id, s.idempotents()),
        ("kernel", rho.id, rho.kernel()),
        ("congruence_class", {"congruence": rho.id, "element": s.text(x)}, rho.class_of(x)),
        (
            "trace_class",
            {"congruence": rho.id, "element": s.text(left)},
            rho.class_of(left) & s.idempotents(),
        ),
        ("d_class", at, {y for y in s.members if s.ideal(y) == s.ideal(x)}),
        ("r_class", at, {y for y in s.members if s.ends(y)[0] == left}),
        ("l_class", at, {y for y in s.members if s.ends(y)[1] == right}),
        ("h_class", at, {y for y in s.members if s.ends(y) == (left, right)}),
    ]
    for sort in ("class_representatives", "trace_representatives"):
        named.append((sort, rho.id, {s.reading[y] for y in zoo.list(**{sort: rho.id})}))
    sets = [({"elements": {sort: value}}, members) for sort, value, members in named]
    return [*sets, ({"congruence": rho.id}, rho.pairs), ({"trace": rho.id}, rho.trace())]


def test_sets_and_homes(zoo):
    sets = {rho: sets_of(zoo, rho) for rho in zoo.congruences}
    seen = collections.Counter()
    for rho, sigma in some_pairs(zoo, zoo.congruences, zoo.congruences):
        s, t = rho.semigroup, sigma.semigroup
        below, maps = t.home, False
        while isinstance(below, tuple):
            below = below[0]
            maps = maps or below == s.home
        homes = zoo.api.CompareHomes(first=s.id, second=t.id)
        assert (homes.same, homes.first_maps_to_second) == (s.home == t.home, maps)
        for (first, a), (second, b) in zoo.random.sample(
            list(itertools.product(sets[rho], sets[sigma])), 6
        ):
            for relation, holds in [("RELATION_EQUAL", a == b), ("RELATION_SUBSET", a <= b)]:
                answer = zoo.api.CompareSets(first=first, second=second, relation=relation)
                assert answer.holds == (holds and homes.same), (first, second, relation)
                seen[holds, homes.same] += 1
    assert len(seen) == 4


def test_products_of_any_two(zoo):
    for s, t in some_pairs(zoo, zoo.semigroups, zoo.semigroups, 40):
        factors = [s.id, t.id]
        made = zoo.api.DefineSemigroup(definition={"direct_product": {"semigroups": factors}})
        members = [{"text": x} for x in zoo.list(semigroup=made.semigroup.id)]

        def project(position, elements):
            images = zoo.api.MapDirectProduct(
                factors=factors, projection=position, elements=elements, as_text=True
            ).images
            return [(s, t)[position - 1].reading[x.text] for x in images]

        components = dict(
            zip((x["text"] for x in members), zip(project(1, members), project(2, members)))
        )
        assert collections.Counter(components.values()) == collections.Counter(
            itertools.product(s.members, t.members)
        )
        x, y = zoo.random.choice(members), zoo.random.choice(members)
        product = zoo.api.Multiply(
            semigroup=made.semigroup.id, factors=[{"element": x}, {"element": y}], as_text=True
        ).product
        (a, b), (c, d) = components[x["text"]], components[y["text"]]
        assert components[product.text] == (s.products[a, c], t.products[b, d])
        embedded = attempt(
            zoo.api.MapDirectProduct,
            factors=factors,
            embedding=1,
            elements=[s.text(a)],
            as_text=True,
        )
        if t.identity() is None:
            assert embedded == ("NO_IDENTITY", "factors[1]")
        else:
            assert components[embedded.images[0].text] == (a, t.identity())
        if s.home == t.home == "permutations":
            continue  # Any cycles may stand for one of its members, and not only its own texts.
        other = zoo.random.choice(zoo.semigroups)
        stranger = other.text(zoo.pick(other))
        answer = attempt(
            zoo.api.MapDirectProduct, factors=factors, projection=1, elements=[stranger]
        )
        assert (answer != ("NOT_A_MEMBER", "elements[0]")) == (stranger["text"] in components)


def references():
    """Each field that names a definition, found from the API itself, as a method and a path."""
    other_text = {
        "session",
        "name",
        "request_id",
        "user",
        "job",
        "offset",
        "limit",
        "order",
        "title",
    }
    other_text |= {"text", "exponent", "integer", "function"}

    def paths(message, above):
        for field in message.fields:
            if field.type == field.TYPE_STRING and field.name not in other_text:
                yield (field,)
            elif field.message_type is not None and field.message_type not in above:
                for rest in paths(field.message_type, [*above, field.message_type]):
                    yield (field, *rest)

    return [(name, path) for name, rpc in RPCS.items() for path in paths(rpc.input_type, [])]


def filled(message, path, given, x):
    """A request with `given[0]` at the end of `path`. All other fields that it needs get `given[1]`
    or `given[2]`, a semigroup and a congruence, or the element `x`."""
    request = {}
    for field in message.fields:
        on_path = path and field == path[0]
        if field.containing_oneof and not on_path and field.name != "projection":
            continue
        if on_path and len(path) == 1:
            value = given[0]
        elif on_path or (
            field.name in ("first", "second", "factors")
            and message.name.endswith("Request")
            and field.message_type
        ):
            value = filled(field.message_type, path[1:] if on_path else (), given, x) or {
                "trace": given[2]
            }
        elif field.name in ("element", "elements"):
            value = x
        elif field.name in ("dimension", "projection"):
            value = 1
        elif field.name == "property":
            value = pb.PROPERTY_CLIFFORD
        elif field.name == "name" and message.name == "BindNameRequest":
            value = "kept"
        elif field.name == "pairs" and message.name.endswith("Request"):
            value = {"a": x, "b": x}
        elif field.name in ("first", "second"):
            value = given[1] if message.name == "CompareHomesRequest" else given[2]
        elif (
            field.name in ("semigroup", "group", "kernel", "trace_of")
            and field.type == field.TYPE_STRING
        ):
            value = given[2] if field.name == "trace_of" else given[1]
        else:
            continue
        request[field.name] = [value] if field.label == field.LABEL_REPEATED else value
    return request


def test_every_field_with_every_kind_of_definition(zoo):
    """A field takes semigroups or congruences, and refuses the other sort by name."""
    fields = references()
    assert len(fields) > 100
    definitions = zoo.semigroups + zoo.congruences
    for number, (method, path) in enumerate(fields):
        refused = collections.Counter()
        # Only the definitions build anything, so each other field gets a quarter of the cases.
        chosen = definitions if method.startswith("Define") else definitions[number % 4 :: 4]
        for definition in chosen:
            is_congruence = isinstance(definition, Congruence)
            own = definition.semigroup if is_congruence else definition
            rho = zoo.random.choice(zoo.congruences)
            source = zoo.random.choice([own, rho.semigroup])
            given = (definition.id, rho.semigroup.id, rho.id)
            request = filled(RPCS[method].input_type, path, given, source.text(zoo.pick(source)))
            answer = attempt(getattr(zoo.api, method), **request)
            if not isinstance(answer, tuple):
                refused[is_congruence, None] += 1
            elif answer[0] == "WRONG_SORT_OF_DEFINITION":
                assert answer[1], request
                refused[is_congruence, "sort"] += 1
        name = ".".join([method, *(field.name for field in path)])
        takes_both = name.endswith("kernel_trace.kernel")
        assert takes_both or not (refused[True, None] and refused[False, None]), name
        assert takes_both or refused[True, "sort"] or refused[False, "sort"], name
    assert zoo.api.healthy()
