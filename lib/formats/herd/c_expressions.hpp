// Expressions and calls in the threads of a C test.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "lib/formats/herd/builder.hpp"

namespace thinair::herd {

struct CFunction;

/// A read-modify-write or an indexed read is a statement in the paper's language. So each function
/// adds to `before` the statements that must run before what it returns is used.
class CExpressions {
 public:
  explicit CExpressions(TestBuilder& test) : test_(test), cursor_(test.cursor) {}

  void add_parameter(std::string_view name) { parameters_.insert(name); }
  bool is_parameter(std::string_view name) const { return parameters_.contains(name); }
  /// Takes a name, and declares it if it is new.
  Register local();

  Expression value(Block& before);
  /// `*x`, `*(x + M)` or `x[M]`.
  Address lvalue(Block& before);
  /// Nothing for a function without a result.
  std::optional<Expression> call(Block& before);
  void store(const Address& address, const Expression& stored, Block& into);

 private:
  Expression atom(Block& before);
  Address pointer(Block& before);
  Address variable_name();
  Expression load(const Address& address, Block& before);
  /// A constant or a register that has the value of `expression`.
  Expression settled(Expression expression, Block& before);

  std::optional<Expression> arguments(const CFunction& function, Block& before);
  Expression next_argument(Block& before);
  void memory_order(std::string_view function);
  Expression update(ReadModifyWrite rmw, const Address& address, Block& before);
  Expression compare_exchange(const Address& address, Block& before);

  TestBuilder& test_;
  Cursor& cursor_;
  std::set<std::string_view> parameters_;
  std::set<std::string_view> locals_;
};

}  // namespace thinair::herd
