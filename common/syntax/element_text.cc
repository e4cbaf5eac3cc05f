#include "common/syntax/element_text.h"

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/syntax/parser.h"
#include "common/syntax/source.h"
#include "common/text.h"

namespace invcong {
namespace {

// No element has more points than this.
constexpr int64_t kLongestRange = 2'000'000;

// An element of a finite field, as a factor or an entry of a matrix.
struct FieldScalar {
  const FiniteField* field;
  FiniteField::Scalar number;
};

struct Term;
using Terms = std::vector<Term>;

// The value of a part of the text.
struct Term {
  std::variant<int64_t, Terms, Literal, FieldScalar, const FiniteField*, std::string> value;
};

absl::Status Expected(absl::string_view what) {
  return absl::InvalidArgumentError(absl::StrCat("expected ", what));
}

template <typename T>
absl::StatusOr<T> TermAs(Term term, absl::string_view what) {
  if (T* value = std::get_if<T>(&term.value)) return std::move(*value);
  return Expected(what);
}

template <typename T>
absl::StatusOr<Term> TermOf(absl::StatusOr<T> element) {
  if (!element.ok()) return element.status();
  return Term{Literal(*std::move(element))};
}

template <typename Number>
absl::StatusOr<std::vector<Number>> NumbersIn(Term list, int64_t least) {
  ASSIGN_OR_RETURN(Terms items, TermAs<Terms>(std::move(list), "a list of points"));
  std::vector<Number> numbers;
  for (Term& item : items) {
    ASSIGN_OR_RETURN(const int64_t number, TermAs<int64_t>(std::move(item), "a point"));
    if (number < least || number > kLargestPoint) {
      return absl::InvalidArgumentError(absl::StrCat(number, " is not a point"));
    }
    numbers.push_back(static_cast<Number>(number));
  }
  return numbers;
}

// A list of points is a chain, as that is how GAP prints one.
absl::StatusOr<Literal> ElementIn(Term term) {
  if (!std::holds_alternative<Terms>(term.value)) {
    return TermAs<Literal>(std::move(term), "an element, such as [1 2 4](3)");
  }
  ASSIGN_OR_RETURN(const auto chain, NumbersIn<uint32_t>(std::move(term), 1));
  if (chain.size() < 2) return Expected("a chain of at least two points");
  const absl::Span<const uint32_t> points = chain;
  ASSIGN_OR_RETURN(PartialPerm x,
                   PartialPerm::Make(points.first(points.size() - 1), points.subspan(1)));
  if (x.ImageOf(chain.back()) != 0) return Expected("a chain of different points");
  return x;
}

absl::StatusOr<Permutation> PermutationIn(Term term) {
  ASSIGN_OR_RETURN(const Literal x, ElementIn(std::move(term)));
  if (const auto* permutation = std::get_if<Permutation>(&x)) return *permutation;
  const auto* map = std::get_if<PartialPerm>(&x);
  if (auto permutation = map != nullptr ? Permutation::Extending(*map) : std::nullopt) {
    return *std::move(permutation);
  }
  return absl::InvalidArgumentError(Excerpt(x) + " is not made of cycles");
}

FiniteField::Scalar ResidueIn(const FiniteField& field, int64_t number) {
  const int64_t prime = field.prime();
  return static_cast<FiniteField::Scalar>((number % prime + prime) % prime);
}

// `field` is null for the boolean semiring.
absl::StatusOr<uint32_t> MatrixEntry(const Term& entry, const FiniteField* field) {
  const auto* number = std::get_if<int64_t>(&entry.value);
  if (number != nullptr && (*number == 0 || *number == 1)) return *number;
  if (field == nullptr) return Expected("0, 1, true or false as an entry");
  if (number != nullptr && field->order() == field->prime()) return ResidueIn(*field, *number);
  if (const auto* scalar = std::get_if<FieldScalar>(&entry.value)) {
    if (const auto own = field->Convert(scalar->number, *scalar->field)) return *own;
  }
  return Expected(absl::StrCat("an element of GF(", field->order(), ") as an entry"));
}

absl::StatusOr<Term> MatrixIn(Term list, const FiniteField* field) {
  ASSIGN_OR_RETURN(Terms rows, TermAs<Terms>(std::move(list), "a list of rows"));
  MatrixRows numbers;
  for (Term& row : rows) {
    ASSIGN_OR_RETURN(const Terms entries, TermAs<Terms>(std::move(row), "a row"));
    std::vector<uint32_t>& out = numbers.emplace_back();
    for (const Term& entry : entries) {
      ASSIGN_OR_RETURN(out.emplace_back(), MatrixEntry(entry, field));
    }
  }
  return field == nullptr ? TermOf(BooleanMatrix::Make(numbers))
                          : TermOf(FieldMatrix::Make(field->order(), numbers));
}

// Multiplies a number, a scalar, or each entry of a list.
absl::Status ScaleTerm(Term& term, const FieldScalar& factor) {
  const FiniteField& field = *factor.field;
  if (auto* items = std::get_if<Terms>(&term.value)) {
    for (Term& item : *items) RETURN_IF_ERROR(ScaleTerm(item, factor));
  } else if (const auto* number = std::get_if<int64_t>(&term.value)) {
    term.value = FieldScalar{&field, field.Multiply(ResidueIn(field, *number), factor.number)};
  } else if (auto* scalar = std::get_if<FieldScalar>(&term.value)) {
    if (const auto here = field.Convert(scalar->number, *scalar->field)) {
      *scalar = {&field, field.Multiply(*here, factor.number)};
    } else if (const auto there = scalar->field->Convert(factor.number, field)) {
      scalar->number = scalar->field->Multiply(scalar->number, *there);
    } else {
      return Expected("factors in one field");
    }
  } else {
    return Expected("a number or a list beside an element of a field");
  }
  return absl::OkStatus();
}

absl::StatusOr<Term> RaiseTerm(const Term& base, int64_t exponent) {
  if (const auto* scalar = std::get_if<FieldScalar>(&base.value)) {
    const FiniteField& field = *scalar->field;
    if (scalar->number == 0)
      return exponent > 0 ? absl::StatusOr<Term>(base) : Expected("a positive power of zero");
    const int64_t period = field.order() - 1;
    return Term{
        FieldScalar{&field, field.Exp(field.Log(scalar->number) * (exponent % period + period))}};
  }
  // A power of an integer is only ever the order of a field.
  const auto* number = std::get_if<int64_t>(&base.value);
  if (number == nullptr) return Expected("one element, and not a power of one");
  if (*number < 0 || *number > 256 || exponent < 0 || exponent > 8 ||
      (exponent > 4 && *number > 3)) {
    return Expected("the order of a field, which is at most 256");
  }
  int64_t power = 1;
  while (exponent-- > 0) power *= *number;
  return Term{power};
}

// From q, or from p and k.
absl::StatusOr<const FiniteField*> FieldIn(Terms arguments) {
  if (arguments.size() == 2) {
    ASSIGN_OR_RETURN(const int64_t degree, TermAs<int64_t>(arguments[1], "a degree"));
    ASSIGN_OR_RETURN(arguments[0], RaiseTerm(arguments[0], degree));
  }
  ASSIGN_OR_RETURN(const int64_t order, TermAs<int64_t>(arguments[0], "the order of a field"));
  return FiniteField::OfOrder(order < 0 ? 0 : order);
}

absl::StatusOr<uint32_t> PositiveIn(Term term, absl::string_view what) {
  ASSIGN_OR_RETURN(const int64_t number, TermAs<int64_t>(std::move(term), what));
  if (number < 1 || number > kLargestPoint) return Expected(what);
  return number;
}

absl::StatusOr<Term> CallWithOne(const std::string& function, Term argument) {
  if (function == "PartialPerm" || function == "Transformation") {
    ASSIGN_OR_RETURN(auto images, NumbersIn<uint32_t>(std::move(argument), 0));
    return function == "PartialPerm" ? TermOf(PartialPerm::FromImages(images))
                                     : TermOf(Transformation::Make(std::move(images)));
  }
  if (function == "Bipartition") {
    ASSIGN_OR_RETURN(Terms items, TermAs<Terms>(std::move(argument), "a list of blocks"));
    std::vector<Bipartition::Block> blocks;
    for (Term& item : items) {
      ASSIGN_OR_RETURN(const auto points,
                       NumbersIn<int32_t>(std::move(item), -int64_t{kLargestPoint}));
      blocks.emplace_back(points.begin(), points.end());
    }
    return TermOf(Bipartition::Make(blocks));
  }
  if (function == "AsPermutation") return TermOf(PermutationIn(std::move(argument)));
  if (function == "BooleanMat") return MatrixIn(std::move(argument), nullptr);
  if (function == "TableElement") {
    ASSIGN_OR_RETURN(const uint32_t row, PositiveIn(std::move(argument), "the number of a row"));
    return Term{Literal(TableElement{row})};
  }
  if (function == "GraphElement") {
    ASSIGN_OR_RETURN(const auto word, TermAs<std::string>(std::move(argument), "a string"));
    if (auto x = GraphElement::Parse(word)) return Term{Literal(*std::move(x))};
    return Expected("0, a vertex such as v_1, or edges and then inverses, as e_2e_1^-1");
  }
  return absl::NotFoundError("");
}

absl::StatusOr<Term> CallWithTwo(const std::string& function, Term first, Term second) {
  if (function == "PartialPerm") {
    ASSIGN_OR_RETURN(const auto domain, NumbersIn<uint32_t>(std::move(first), 0));
    ASSIGN_OR_RETURN(const auto images, NumbersIn<uint32_t>(std::move(second), 0));
    return TermOf(PartialPerm::Make(domain, images));
  }
  if (function == "Matrix") {
    const auto* name = std::get_if<std::string>(&first.value);
    if (name != nullptr && *name == "IsBooleanMat") return MatrixIn(std::move(second), nullptr);
    ASSIGN_OR_RETURN(const FiniteField* field,
                     TermAs<const FiniteField*>(std::move(first), "GF(q) or IsBooleanMat"));
    return MatrixIn(std::move(second), field);
  }
  if (function == "FieldElement") {
    ASSIGN_OR_RETURN(const FiniteField* field, FieldIn({std::move(first)}));
    ASSIGN_OR_RETURN(const int64_t number, TermAs<int64_t>(std::move(second), "a number"));
    if (number < 0 || number >= field->order()) return Expected("a number less than the order");
    return Term{FieldScalar{field, static_cast<FiniteField::Scalar>(number)}};
  }
  if (function == "TripleElement") {
    ASSIGN_OR_RETURN(const uint32_t vertex, PositiveIn(std::move(first), "a vertex"));
    ASSIGN_OR_RETURN(Permutation g, PermutationIn(std::move(second)));
    return Term{Literal(TripleElement{vertex, std::move(g)})};
  }
  return absl::NotFoundError("");
}

absl::StatusOr<Term> CallFunction(const std::string& function, Terms arguments) {
  const size_t count = arguments.size();
  if (function == "EmptyPartialPerm" && count == 0) return Term{Literal(PartialPerm())};
  if ((function == "GF" || function == "Z") && (count == 1 || count == 2)) {
    ASSIGN_OR_RETURN(const FiniteField* field, FieldIn(std::move(arguments)));
    return function == "GF" ? Term{field} : Term{FieldScalar{field, field->Exp(1)}};
  }
  absl::StatusOr<Term> made =
      count == 1   ? CallWithOne(function, std::move(arguments[0]))
      : count == 2 ? CallWithTwo(function, std::move(arguments[0]), std::move(arguments[1]))
                   : absl::NotFoundError("");
  if (made.ok()) return made;
  if (!absl::IsNotFound(made.status())) return Prefixed(function, made.status());
  return absl::InvalidArgumentError(absl::StrCat("no function ", Quoted(function), " with ", count,
                                                 count == 1 ? " argument" : " arguments",
                                                 " makes an element"));
}

absl::StatusOr<Term> ValueOfName(const std::string& name) {
  if (name == "IdentityTransformation") return Term{Literal(Transformation())};
  if (name == "IsBooleanMat") return Term{name};
  if (name == "true" || name == "false") return Term{int64_t{name == "true" ? 1 : 0}};
  TableElement row;
  if (absl::SimpleAtoi(name.substr(1), &row.number) && row.number > 0 && name == ToString(row)) {
    return Term{Literal(row)};
  }
  if (auto word = GraphElement::Parse(name)) return Term{Literal(*std::move(word))};
  return absl::InvalidArgumentError(Quoted(name) + " is not the name of an element");
}

class TermReader {
 public:
  explicit TermReader(absl::FunctionRef<absl::Status(size_t)> reserve) : reserve_(reserve) {}

  absl::StatusOr<Term> Read(const Node& node) {
    if (node.kind == Node::Kind::kElement) return Term{node.element};
    if (node.kind == Node::Kind::kString) return Term{node.text};
    if (node.kind == Node::Kind::kName) return ValueOfName(node.text);
    if (node.kind == Node::Kind::kInteger) {
      int32_t number = 0;
      if (absl::SimpleAtoi(node.text, &number)) return Term{int64_t{number}};
      return Expected(absl::StrCat("a number up to ", kLargestPoint));
    }
    Terms parts;
    for (const int64_t number : node.integers) parts.push_back({number});
    for (const Node& child : node.children) {
      ASSIGN_OR_RETURN(parts.emplace_back(), Read(child));
    }
    return Combine(node, std::move(parts));
  }

 private:
  absl::StatusOr<Term> Combine(const Node& node, Terms parts) {
    if (node.kind == Node::Kind::kIntegers || node.kind == Node::Kind::kList) {
      return Term{std::move(parts)};
    }
    if (node.kind == Node::Kind::kCall) {
      return CallFunction(node.text == "PartialPermNC" ? "PartialPerm" : node.text,
                          std::move(parts));
    }
    if (node.kind == Node::Kind::kRange) return Range(parts);
    if (node.kind == Node::Kind::kNegation) return Negative(std::move(parts[0]));
    if (node.kind == Node::Kind::kBinary && node.text == "^") {
      ASSIGN_OR_RETURN(const int64_t exponent, TermAs<int64_t>(parts[1], "an integer after ^"));
      return RaiseTerm(parts[0], exponent);
    }
    if (node.kind == Node::Kind::kChain && node.text.find_first_not_of('*') == std::string::npos) {
      return Product(std::move(parts));
    }
    return Expected("one element, and not a calculation");
  }

  static absl::StatusOr<Term> Negative(Term term) {
    if (const auto* scalar = std::get_if<FieldScalar>(&term.value)) {
      return Term{FieldScalar{scalar->field, scalar->field->Negate(scalar->number)}};
    }
    ASSIGN_OR_RETURN(const int64_t number, TermAs<int64_t>(std::move(term), "a number after -"));
    return Term{-number};
  }

  // All factors but one are elements of a field.
  static absl::StatusOr<Term> Product(Terms factors) {
    std::optional<Term> other;
    std::optional<Term> scalars;
    for (Term& factor : factors) {
      const auto* scalar = std::get_if<FieldScalar>(&factor.value);
      if (scalar != nullptr && scalars) {
        RETURN_IF_ERROR(ScaleTerm(*scalars, *scalar));
      } else if (scalar == nullptr && other) {
        return Expected("one element, and not a product");
      } else {
        (scalar != nullptr ? scalars : other) = std::move(factor);
      }
    }
    if (!other) return std::move(scalars).value();
    RETURN_IF_ERROR(ScaleTerm(*other, std::get<FieldScalar>(scalars.value().value)));
    return *std::move(other);
  }

  absl::StatusOr<Term> Range(const Terms& given) {
    std::vector<int64_t> bounds;
    for (const Term& bound : given) {
      ASSIGN_OR_RETURN(bounds.emplace_back(), TermAs<int64_t>(bound, "integers in a range"));
    }
    const int64_t step = bounds.size() == 2 ? 1 : bounds[1] - bounds[0];
    const int64_t distance = bounds.back() - bounds[0];
    if (step == 0 || distance % step != 0) return Expected("a range whose steps reach its end");
    const int64_t length = distance / step + 1;
    if (length > kLongestRange) return Expected(absl::StrCat("at most ", kLongestRange, " points"));
    Terms items;
    if (length <= 0) return Term{std::move(items)};
    RETURN_IF_ERROR(reserve_(2 * length * sizeof(Term)));
    items.reserve(length);
    for (int64_t i = 0; i < length; ++i) items.push_back({bounds[0] + i * step});
    return Term{std::move(items)};
  }

  absl::FunctionRef<absl::Status(size_t)> reserve_;
};

absl::StatusOr<Literal> ReadOneElement(absl::string_view text,
                                       absl::FunctionRef<absl::Status(size_t)> reserve) {
  // Each character may become a node of the syntax tree, in a vector that has doubled.
  RETURN_IF_ERROR(reserve(2 * sizeof(Node) * text.size()));
  ASSIGN_OR_RETURN(const Source source, Source::Decode("", text));
  // In a script the inverse of an edge is a power, and the zero of a graph is an integer.
  if (auto word = GraphElement::Parse(absl::StripAsciiWhitespace(source.code()))) return *word;
  Parser parser(source.code());
  ASSIGN_OR_RETURN(const std::optional<Statement> statement, parser.Next());
  if (!statement || statement->kind != Statement::Kind::kEvaluate || !statement->name.empty() ||
      statement->value.kind == Node::Kind::kRange || !parser.AtEnd()) {
    return Expected("one element, such as [1 2 4](3)");
  }
  ASSIGN_OR_RETURN(Term term, TermReader(reserve).Read(statement->value));
  return ElementIn(std::move(term));
}

}  // namespace

absl::StatusOr<Literal> ReadElementText(absl::string_view text,
                                        absl::FunctionRef<absl::Status(size_t)> reserve) {
  absl::StatusOr<Literal> x = ReadOneElement(text, reserve);
  if (!absl::IsInvalidArgument(x.status())) return x;
  return Refusal(Reason::kMalformedElement,
                 absl::StrCat(Quoted(text), " is not an element: ", x.status().message()));
}

}  // namespace invcong
