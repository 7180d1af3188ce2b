// The layout of a call's record: the bits of its paths, and whether its size is fixed.
#include "frontend/Syntax.h"
#include "plan/Planner.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace unstep {

static void number(Steps &All, unsigned &Bits) {
  for (Step &Each : All) {
    if (Each.Is == Step::Loop) {
      numberBits(Each.Inner, Each.At->body());
      continue;
    }
    if (Each.Is == Step::Guarded && !Each.Value)
      Each.Bit = Bits++;
    number(Each.Inner, Bits);
    number(Each.Otherwise, Bits);
  }
}

void numberBits(Steps &All, const Node &Scope) {
  unsigned Bits = 0;
  number(All, Bits);
  if (Bits) {
    All.push_back(makeStep(Step::Path, Scope, Scope, ""));
    All.back().Bit = Bits;
  }
}

std::optional<uint64_t> bytesOf(const Step &Pushing) {
  if (Pushing.Is == Step::Path)
    return llvm::divideCeil(Pushing.Bit, CHAR_BIT);
  if (Pushing.Is == Step::Keep)
    return sizeOf(Pushing.Value->Type, *Pushing.Value->AST);
  if (Pushing.Value)
    return bare(Pushing.Value)->Number;
  if (const FieldDecl *Field = Pushing.Place->bitField())
    return llvm::divideCeil(widthOf(*Field), CHAR_BIT);
  return sizeOf(Pushing.Place->Type, *Pushing.Place->AST);
}

static void append(Shape &To, const Shape &More) {
  constexpr size_t MostParts = 8;
  for (const uint64_t Part : More.Parts)
    if (Part != Shape::Count && !To.Parts.empty() && To.Parts.back() != Shape::Count)
      To.Parts.back() += Part;
    else if (Part)
      To.Parts.push_back(Part);
  To.Varies |= More.Varies || To.Parts.size() > MostParts;
  To.Replays |= More.Replays;
  To.Parts.resize(std::min(To.Parts.size(), MostParts));
}

static Shape either(const Shape &First, const Shape &Second) {
  Shape Joined = First == Second ? First : Shape{{}, true};
  Joined.Replays = First.Replays || Second.Replays;
  return Joined;
}

static Shape shapeOf(const Step &Each) {
  switch (Each.Is) {
  case Step::Save:
  case Step::Keep:
  case Step::Path:
    if (const std::optional<uint64_t> Bytes = bytesOf(Each))
      return {{*Bytes}};
    return {{}, true};
  case Step::CountDraws:
    return {{Shape::Count}};
  case Step::Delta:
  case Step::Journal:
    return {{}, true};
  case Step::Replay:
    return {{}, false, true};
  case Step::Call:
    return Each.Callee->Pushes;
  case Step::Guarded:
    return either(shapeOf(Each.Inner), shapeOf(Each.Otherwise));
  case Step::Switch:
  case Step::Case:
    return either(shapeOf(Each.Inner), {});
  case Step::Loop: {
    const Shape Trip = shapeOf(Each.Inner);
    Shape Made = either(Trip, {});
    const std::optional<uint64_t> Trips = Each.At->Looping->Trips;
    if (Trips && !Trip.Varies && Trip.Parts.size() == 1 && Trip.Parts[0] != Shape::Count)
      Made = {{Trip.Parts[0] * *Trips}, false, Trip.Replays};
    if (!Each.IsCounted)
      append(Made, {{Shape::Count}});
    return Made;
  }
  default:
    return {};
  }
}

Shape shapeOf(const std::vector<Step> &All) {
  Shape Made;
  for (const Step &Each : All)
    append(Made, shapeOf(Each));
  return Made;
}

// A sum at or above this bound stands for any size.
constexpr uint64_t LongRecord = 255;

static uint64_t boundOf(const Steps &All);

static uint64_t boundOf(const Step &Each) {
  constexpr uint64_t LongestCount = 10;
  switch (Each.Is) {
  case Step::Save:
  case Step::Keep:
  case Step::Path:
    return bytesOf(Each).value_or(LongRecord);
  case Step::CountDraws:
    return LongestCount;
  case Step::Delta:
  case Step::Journal:
    return LongRecord;
  case Step::Call:
    return Each.Callee->MostBytes.value_or(LongRecord);
  case Step::Switch: {
    uint64_t Most = 0, FromHere = 0;
    for (const Step &Case : llvm::reverse(Each.Inner)) {
      FromHere = boundOf(Case.Inner) + (Case.FallsThrough ? FromHere : 0);
      Most = std::max(Most, FromHere);
    }
    return Most;
  }
  case Step::Loop: {
    const uint64_t Trips =
        Each.IsCounted ? Each.At->Looping->Trips.value_or(LongRecord) : LongRecord;
    return boundOf(Each.Inner) * std::min(Trips, LongRecord) + (Each.IsCounted ? 0 : LongestCount);
  }
  default:
    return std::max(boundOf(Each.Inner), boundOf(Each.Otherwise));
  }
}

static uint64_t boundOf(const Steps &All) {
  uint64_t Sum = 0;
  for (const Step &Each : All)
    Sum += std::min(boundOf(Each), LongRecord);
  return Sum;
}

std::optional<uint64_t> mostBytesOf(const std::vector<Step> &All) {
  const uint64_t Bound = boundOf(All);
  return Bound < LongRecord ? std::optional(Bound) : std::nullopt;
}

bool reservesRoom(const Variant &Planned) {
  unsigned Pushes = 0;
  forEachStep(Planned.Steps, [&](const Step &Each) {
    Pushes += Each.Is == Step::Save || Each.Is == Step::Keep || Each.Is == Step::Path;
  });
  // With fewer, the line would cost its reader more than it gains.
  return Planned.MostBytes && Pushes > 2;
}

Framing framingOf(const Variant &Entry) {
  if (llvm::any_of(Entry.Of->Does.Effects,
                   [](const Effect &Each) { return Each.Is == Effect::Transient; }))
    return Framing::General;
  if (!Entry.Pushes.Varies)
    return Framing::None;
  return Entry.MostBytes ? Framing::Short : Framing::General;
}

} // namespace unstep
