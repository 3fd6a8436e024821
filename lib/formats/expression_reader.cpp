#include "lib/formats/expression_reader.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "lib/language/operators.hpp"

namespace thinair {
namespace {

struct ExpressionReader {
  /// A long chain such as 1+1+...+1 is deep without any recursion here, so heights are kept.
  struct Tree {
    Expression expression;
    std::size_t height = 0;
  };

  Cursor& cursor;
  const AtomReader& atom;
  BareBars bars;

  Tree conditional() {
    Tree test = binary(precedence(Operator::logical_or));
    if (!cursor.accept("?")) return test;
    const Cursor::Nested nested(cursor);
    Tree when_true = conditional();
    cursor.expect(":");
    return node(Operator::conditional, std::move(test), std::move(when_true), conditional());
  }

  Tree binary(int least_precedence) {
    Tree left = unary();
    while (const std::optional<Operator> op = binary_operator(cursor.peek().text)) {
      if (precedence(*op) < least_precedence) break;
      if (*op == Operator::logical_or && bars == BareBars::end_expression) break;
      cursor.next();
      left = node(*op, std::move(left), binary(precedence(*op) + 1));
    }
    return left;
  }

  Tree unary() {
    if (cursor.at("-") && cursor.second().kind == Token::Kind::number) return {atom()};
    if (const std::optional<Operator> op = unary_operator(cursor.peek().text)) {
      const Cursor::Nested nested(cursor);
      cursor.next();
      return node(*op, unary());
    }
    if (!cursor.at("(")) return {atom()};
    const Cursor::Nested nested(cursor);
    cursor.next();
    Tree inner = ExpressionReader{cursor, atom, BareBars::logical_or}.conditional();
    cursor.expect(")");
    return inner;
  }

  template <class... Trees>
  Tree node(Operator op, Trees... operands) {
    const std::size_t height = 1 + std::max({operands.height...});
    if (height > max_nesting) {
      cursor.fail(cursor.peek().position,
                  fmt::format("operators nested more than {} deep", max_nesting));
    }
    Operation operation{op};
    (operation.operands.push_back(std::move(operands.expression)), ...);
    return {{std::move(operation)}, height};
  }
};

}  // namespace

Expression read_expression(Cursor& cursor, const AtomReader& atom, BareBars bars) {
  return ExpressionReader{cursor, atom, bars}.conditional().expression;
}

}  // namespace thinair
