// What annotations say about a function, as plain data. docs/annotations.md gives their meaning.
#ifndef UNSTEP_FRONTEND_DESCRIPTION_H
#define UNSTEP_FRONTEND_DESCRIPTION_H

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace unstep {

/// In place of a parameter's position: what the call returned.
constexpr int ResultOfCall = -1;

/// A C expression over a function's parameters.
struct Formula {
  struct Piece {
    /// A parameter's position or ResultOfCall; without one, the piece is `Text`.
    std::optional<int> Parameter;
    std::string Text;
  };
  /// Parentheses around the whole are dropped, and no piece of text is empty or only white space.
  std::vector<Piece> Pieces;
  /// Its value, if it is an integer literal.
  std::optional<int64_t> Value;

  std::optional<int> onlyParameter() const {
    return Pieces.size() == 1 ? Pieces.front().Parameter : std::nullopt;
  }
};

struct Span {
  /// Empty for `...`: each variadic argument.
  Formula Pointer;
  /// None for `any`.
  std::optional<Formula> Bytes;
};

/// A random number engine. A function's name is empty if the engine lacks it.
struct Engine {
  std::string Type, StepBack, Jump, Position;

  /// Whether it can undo draws whose number is known.
  bool canStepBack() const { return !StepBack.empty() || !Jump.empty(); }
  /// Whether it can undo any draws, by their number as its position tells it.
  bool canCount() const { return !Position.empty() && !Jump.empty(); }
};

struct Drawing {
  const Engine *From = nullptr;
  Formula Stream;
  /// None for `any`.
  std::optional<Formula> Count;

  bool canStepBack() const { return Count && From->canStepBack(); }
  /// Without a copy of the engine.
  bool canBeUndone() const { return canStepBack() || From->canCount(); }
};

struct Inverse {
  std::string Name;
  /// For each of its parameters, the forward call's parameter or ResultOfCall.
  std::vector<int> Arguments;
  /// For a source that does not declare it. Empty if `Includes` declare it.
  std::string Prototype;
};

struct Description {
  bool Pure = false, AtCommit = false;
  std::vector<Span> Writes, Reads, HandsOver;
  /// A function that steps an engine back or jumps it is a drawing too, of any count.
  std::vector<Drawing> Draws;
  std::optional<unsigned> Returns;
  std::vector<unsigned> Calls;
  /// From UNSTEP_ALLOCATES and UNSTEP_RECORDED_BY, or empty.
  std::string Release, RecordedBy;
  std::optional<std::string> Refusal;
  std::optional<Inverse> UndoneBy;
  /// What an output that uses this description must include, with the brackets or quotes.
  std::vector<std::string> Includes;
};

} // namespace unstep

#endif
