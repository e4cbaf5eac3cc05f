#include "client/cli/script/interpreter/evaluator.h"

#include <algorithm>
#include <array>
#include <compare>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "client/cli/script/functions/family_functions.h"
#include "client/cli/script/functions/messages.h"
#include "client/cli/script/functions/table.h"
#include "client/cli/script/operators/arithmetic.h"
#include "client/cli/script/operators/equality.h"
#include "client/cli/script/operators/membership.h"
#include "client/cli/script/operators/order.h"
#include "client/cli/script/sets/generators.h"
#include "client/cli/script/sets/range.h"
#include "client/cli/script/values/callable.h"
#include "client/cli/script/values/elements.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong::script {
namespace {

// No function is called from deeper in the tree of nodes, which bounds the stack.
constexpr size_t kMaxCallerDepth = 4 * kMaxNesting;

Member MemberIn(const Node& node) {
  const Notation notation = node.spelling == Node::Spelling::kGapCycles ? Notation::kGapCycles
                            : node.spelling == Node::Spelling::kBracketedInteger
                                ? Notation::kBracketedInteger
                                : Notation::kCycles;
  return WithNotation({node.element}, notation);
}

absl::StatusOr<Value> Operate(Context& context, char operation, const Value& a, const Value& b) {
  switch (operation) {
    case '+':
      return Plus(a, b);
    case '-':
      return Minus(a, b);
    case '%':
      return Modulo(a, b);
    case '*':
      return Times(context, a, b);
    default:
      return Divide(context, a, b);
  }
}

absl::StatusOr<bool> StandsIn(Context& context, absl::string_view relation, const Value& a,
                              const Value& b) {
  if (relation == "in") return IsIn(context, a, b);
  if (relation == "=" || relation == "<>") {
    ASSIGN_OR_RETURN(const bool same, Equal(context, a, b));
    return same == (relation == "=");
  }
  const bool is_less = relation[0] == '<';
  ASSIGN_OR_RETURN(const std::strong_ordering order, CompareInOrder(context, a, b));
  if (std::is_eq(order)) return relation.size() == 2;
  return std::is_lt(order) == is_less;
}

}  // namespace

// Parameters never change, so it takes their values. Variables are looked up when it runs.
class Evaluator::Closure final : public Callable {
 public:
  Closure(Evaluator& evaluator, const Node& lambda, Values captured)
      : Callable(std::move(captured)),
        evaluator_(evaluator),
        body_(lambda.body),
        count_(lambda.count),
        text_(evaluator.frame_.text) {}

  absl::StatusOr<Value> Call(absl::Span<const Value> values) const override {
    if (values.size() == count_) return evaluator_.Enter({arguments(), values, text_}, *body_);
    return absl::InvalidArgumentError(absl::StrCat("the function takes ", count_,
                                                   count_ == 1 ? " argument" : " arguments",
                                                   ", but was given ", values.size()));
  }

 private:
  Evaluator& evaluator_;
  std::shared_ptr<const Node> body_;
  size_t count_;
  size_t text_;
};

void Evaluator::StartStatement(size_t offset) {
  offset_ = offset;
  failed_ = false;
  error_offset_.reset();
}

void Evaluator::Remember(Value value) {
  std::shift_right(last_.begin(), last_.end(), 1);
  last_[0] = std::move(value);
}

void Evaluator::MoveTo(const Node& node) {
  if (frame_.text == text_) offset_ = node.offset;
}

absl::Status Evaluator::Blame(const Node& node, absl::Status status) {
  if (status.ok()) return status;
  failed_ = true;
  if (!error_offset_ && frame_.text == text_) error_offset_ = node.offset;
  return status;
}

absl::Status Evaluator::CheckRowNames() {
  const std::optional<RowName> last = std::exchange(last_row_, std::nullopt);
  if (!last) return absl::OkStatus();
  ASSIGN_OR_RETURN(const bool known, context_.HasTableRow(last->row));
  if (known) return absl::OkStatus();
  error_offset_ = last->offset;
  return UnknownName(ToString(TableElement{last->row}));
}

absl::StatusOr<Value> Evaluator::Evaluate(const Node& node) {
  ++depth_;
  absl::StatusOr<Value> value = Compute(node);
  --depth_;
  if (!value.ok()) Blame(node, value.status()).IgnoreError();
  return value;
}

absl::StatusOr<Value> Evaluator::EvaluateOperand(const Node& node) {
  absl::StatusOr<Value> value = Evaluate(node);
  if (value.ok() && value->Is<Nothing>())
    value = Blame(node, absl::InvalidArgumentError(absl::StrCat(node.text, " gives no value")));
  return value;
}

absl::StatusOr<Values> Evaluator::EvaluateChildren(const Node& node) {
  Values values(node.children.size());
  for (size_t i = 0; i < values.size(); ++i) {
    ASSIGN_OR_RETURN(values[i], EvaluateOperand(node.children[i]));
  }
  MoveTo(node);
  return values;
}

absl::StatusOr<bool> Evaluator::EvaluateCondition(const Node& node, absl::string_view what) {
  ASSIGN_OR_RETURN(const Value value, EvaluateOperand(node));
  if (const auto* truth = value.As<Truth>()) return truth->holds;
  return Blame(node, WrongType(what, "true or false", value));
}

absl::StatusOr<Value> Evaluator::EvaluateStream(const Node& node) {
  if (node.kind != Node::Kind::kRange) return EvaluateOperand(node);
  ASSIGN_OR_RETURN(const Values bounds, EvaluateChildren(node));
  absl::StatusOr<Value> range = StreamedRange(bounds);
  RETURN_IF_ERROR(Blame(node, range.status()));
  return range;
}

const Value& Evaluator::ParameterOf(const Node& node) const {
  const size_t outer = frame_.captured.size();
  return node.count < outer ? frame_.captured[node.count] : frame_.arguments[node.count - outer];
}

absl::StatusOr<const Value*> Evaluator::Borrow(const Node& node, Value& room) {
  if (node.kind == Node::Kind::kParameter) return &ParameterOf(node);
  if (node.kind == Node::Kind::kName) {
    absl::StatusOr<const Value*> bound = variables_.Get(node.text);
    RETURN_IF_ERROR(Blame(node, bound.status()));
    if (*bound != nullptr) return bound;
  }
  ASSIGN_OR_RETURN(room, EvaluateOperand(node));
  return &room;
}

absl::StatusOr<Value> Evaluator::Compute(const Node& node) {
  switch (node.kind) {
    case Node::Kind::kInteger:
      return BigInt(node.text, 10);
    case Node::Kind::kString:
      return node.text;
    case Node::Kind::kName:
      return LookUp(node);
    case Node::Kind::kParameter:
      return ParameterOf(node);
    case Node::Kind::kElement:
      return MemberIn(node);
    case Node::Kind::kIntegers:
      return MakeIntegers(node.integers);
    case Node::Kind::kLambda:
      return MakeClosure(node);
    case Node::Kind::kCall:
      return Call(node);
    case Node::Kind::kApply:
      return Apply(node);
    case Node::Kind::kChain:
      return Chain(node);
    case Node::Kind::kBinary:
      return Binary(node);
    case Node::Kind::kNot:
    case Node::Kind::kAnd:
    case Node::Kind::kOr:
      return Logic(node);
    case Node::Kind::kList:
    case Node::Kind::kRange:
    case Node::Kind::kNegation:
      break;
  }
  return Gather(node);
}

absl::StatusOr<Value> Evaluator::Gather(const Node& node) {
  ASSIGN_OR_RETURN(Values values, EvaluateChildren(node));
  if (node.kind == Node::Kind::kNegation) return Negate(context_, values[0]);
  return node.kind == Node::Kind::kRange ? Range(values) : MakeList(std::move(values));
}

absl::StatusOr<Value> Evaluator::LookUp(const Node& node) {
  const std::string& name = node.text;
  if (name == "true" || name == "false") return Truth{name == "true"};
  ASSIGN_OR_RETURN(const Value* value, variables_.Get(name));
  if (value != nullptr) return *value;
  if (name == "fail") return Fail();
  if (name == "last" || name == "last2" || name == "last3") {
    const Value& earlier = last_.at(name == "last" ? 0 : name.back() - '1');
    if (!earlier.Is<Nothing>()) return earlier;
    return absl::NotFoundError(absl::StrCat(Quoted(name), " has no value yet in this run"));
  }
  if (name == "IdentityTransformation") return Member{Transformation()};
  if (name == "IsBooleanMat") return name;
  if (std::optional<Value> known = ValueOfFamilyName(node)) return *std::move(known);
  if (uint32_t row = 0;
      absl::SimpleAtoi(name.substr(1), &row) && row > 0 && name == ToString(TableElement{row})) {
    if (!last_row_ || row > last_row_->row)
      last_row_ = {row, frame_.text == text_ ? node.offset : offset_};
    return Member{TableElement{row}};
  }
  if (const Function* function = FindFunction(name)) return AsValue(context_, *function);
  return UnknownName(name);
}

absl::Status Evaluator::UnknownName(const std::string& name) {
  std::string suggestion = Suggestion(name, variables_.Names());
  if (suggestion.empty() && name.size() > 3) suggestion = Suggestion(name, FunctionNames());
  return absl::NotFoundError(absl::StrCat("unknown name ", Quoted(name), suggestion));
}

absl::StatusOr<Value> Evaluator::MakeClosure(const Node& node) {
  Values captured(frame_.captured.begin(), frame_.captured.end());
  captured.insert(captured.end(), frame_.arguments.begin(), frame_.arguments.end());
  Value closure = MakeHandle<Closure>(*this, node, std::move(captured));
  RETURN_IF_ERROR(Prefixed("what the function holds counts as a list", CheckExtent(closure)));
  return closure;
}

absl::StatusOr<Value> Evaluator::Enter(const Frame& frame, const Node& body) {
  RETURN_IF_ERROR(context_.host().CheckInterrupt());
  if (calls_ == kMaxNesting || depth_ > kMaxCallerDepth) {
    return absl::OutOfRangeError(absl::StrCat("functions call each other too deeply: the limit is ",
                                              kMaxNesting, " calls, within ", kMaxCallerDepth,
                                              " operations"));
  }
  const Frame caller = std::exchange(frame_, frame);
  const size_t place = offset_;
  ++calls_;
  absl::StatusOr<Value> value = Evaluate(body);
  --calls_;
  offset_ = place;
  frame_ = caller;
  return value;
}

absl::StatusOr<Value> Evaluator::Call(const Node& node) {
  // A function of the script comes first, so one that is added to the table never breaks a script.
  if (const Value* own = variables_.FunctionNamed(node.text)) {
    ASSIGN_OR_RETURN(const Values values, EvaluateChildren(node));
    return own->As<Callable>()->Call(values);
  }
  const Function* function = FindFunction(node.text);
  if (function == nullptr) return NoSuchFunction(node.text);
  if (node.children.size() == 1 && node.children[0].kind == Node::Kind::kCall) {
    const Node& inner = node.children[0];
    const Function::Compute run = FindNestedCall(node.text, inner.text);
    if (run != nullptr && variables_.FunctionNamed(inner.text) == nullptr)
      return CallNested(run, inner);
  }
  Values values(node.children.size());
  // Maximum(a, b) gives one of its arguments.
  const bool streams = function->streams && (function->most != kAny || values.size() == 1);
  for (size_t i = 0; i < values.size(); ++i) {
    const Node& child = node.children[i];
    ASSIGN_OR_RETURN(values[i], i == 0 && streams ? EvaluateStream(child) : EvaluateOperand(child));
  }
  MoveTo(node);
  absl::StatusOr<Value> result = CallFunction(context_, *function, std::move(values));
  // What fails within a function that it was given has its own name and place.
  if (!result.ok() && !failed_) result = Prefixed(node.text, InUsersTerms(result.status()));
  return result;
}

absl::StatusOr<Value> Evaluator::CallNested(Function::Compute run, const Node& inner) {
  ASSIGN_OR_RETURN(Values values, EvaluateChildren(inner));
  absl::StatusOr<Value> result = run({context_, inner.text.c_str(), std::move(values)});
  return result.ok() ? result : Prefixed(inner.text, InUsersTerms(result.status()));
}

absl::StatusOr<Value> Evaluator::Apply(const Node& node) {
  ASSIGN_OR_RETURN(const Values values, EvaluateChildren(node));
  const auto* function = values[0].As<Callable>();
  if (function == nullptr) return WrongType("what is called", "a function", values[0]);
  return function->Call(absl::MakeSpan(values).subspan(1));
}

absl::StatusOr<Value> Evaluator::Logic(const Node& node) {
  if (node.kind == Node::Kind::kNot) {
    ASSIGN_OR_RETURN(const bool holds, EvaluateCondition(node.children[0], "what follows 'not'"));
    return Truth{!holds};
  }
  const bool decides = node.kind == Node::Kind::kOr;
  for (const Node& child : node.children) {
    ASSIGN_OR_RETURN(const bool holds, EvaluateCondition(child, decides ? "an operand of 'or'"
                                                                        : "an operand of 'and'"));
    if (holds == decides) return Truth{decides};
  }
  return Truth{!decides};
}

absl::StatusOr<Value> Evaluator::Chain(const Node& node) {
  Value result;
  Value room;
  ASSIGN_OR_RETURN(const Value* left, Borrow(node.children[0], result));
  for (size_t i = 1; i < node.children.size(); ++i) {
    ASSIGN_OR_RETURN(const Value* right, Borrow(node.children[i], room));
    MoveTo(node);
    ASSIGN_OR_RETURN(result, Operate(context_, node.text[i - 1], *left, *right));
    left = &result;
  }
  return result;
}

absl::StatusOr<Value> Evaluator::Binary(const Node& node) {
  std::array<Value, 2> room;
  ASSIGN_OR_RETURN(const Value* a, Borrow(node.children[0], room[0]));
  ASSIGN_OR_RETURN(const Value* b, Borrow(node.children[1], room[1]));
  MoveTo(node);
  if (node.text == "^") return Power(context_, *a, *b);
  if (node.text == "[") return Index(context_, *a, *b);
  if (node.text == ".") return GeneratorOf(context_, *a, std::get<BigInt>(*b));
  ASSIGN_OR_RETURN(const bool holds, StandsIn(context_, node.text, *a, *b));
  return Truth{holds};
}

}  // namespace invcong::script
