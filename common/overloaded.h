#ifndef COMMON_OVERLOADED_H_
#define COMMON_OVERLOADED_H_

namespace invcong {

// One visitor for std::visit from several lambdas.
template <typename... Lambdas>
struct Overloaded : Lambdas... {
  using Lambdas::operator()...;
};

template <typename... Lambdas>
Overloaded(Lambdas...) -> Overloaded<Lambdas...>;

}  // namespace invcong

#endif  // COMMON_OVERLOADED_H_
