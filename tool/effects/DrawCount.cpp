#include "effects/DrawCount.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace unstep {

constexpr int64_t MostDraws = int64_t(1) << 30;

void DrawCount::join(DrawCount Other) {
  if (Is == Unreached)
    *this = Other;
  else if (Other.Is == Varies || (Other.Is == Fixed && Other.Draws != Draws))
    Is = Varies;
}

static DrawCount plus(DrawCount Count, std::optional<int64_t> Draws) {
  if (Count.Is != DrawCount::Fixed)
    return Count;
  if (!Draws || *Draws < 0 || *Draws > MostDraws - Count.Draws)
    return {DrawCount::Varies};
  return {DrawCount::Fixed, Count.Draws + *Draws};
}

DrawCount DrawCounter::afterSite(const Node &Site, DrawCount Count) const {
  if (Site.Calling && Site.Calling->Stops)
    return {};
  if (Site.Calling && Site.Calling->IsRetry && SkipsRetries)
    return Count;
  for (const Effect &Each : Site.Effects)
    if (Each.Is == Effect::Draw && Each.Place && isSame(Each.Place, Stream))
      Count = plus(Count, Each.Count ? bare(Each.Count)->Number : std::nullopt);
  return Count;
}

DrawCount DrawCounter::afterLoop(const Node &Loop, DrawCount Count) {
  const bool IsTangle = Loop.Is == Node::Tangle;
  if (!IsTangle)
    Count = after(Loop.start(), Count);
  DrawCount Any = {DrawCount::Fixed, 0};
  for (const Node *Site : In.sitesIn(IsTangle ? Loop.Begin : Loop.start().End + 1, Loop.End))
    if (const DrawCount Next = afterSite(*Site, Any); Next.Is != DrawCount::Unreached)
      Any = Next;
  if (Any.fixed() != 0) {
    std::optional<int64_t> Total;
    if (!IsTangle && Loop.Looping->Trips && *Loop.Looping->Trips < MostDraws &&
        after(Loop.test()).fixed() == 0)
      if (const auto PerTrip = after(Loop.advance(), after(Loop.body())).fixed())
        Total = *PerTrip * int64_t(*Loop.Looping->Trips);
    Count = plus(Count, Total);
  }
  for (const Node *Jump : In.jumpsIn(Loop))
    if (!Loop.contains(*Jump->Target))
      Arriving[Jump->Target].join(Count);
  return Count;
}

DrawCount DrawCounter::after(const Node &Part, DrawCount Count) {
  switch (Part.Is) {
  case Node::Write:
  case Node::Call:
  case Node::Exposure:
    return afterSite(Part, Count);
  case Node::Loop:
  case Node::Tangle:
    return afterLoop(Part, Count);
  case Node::Branch: {
    const DrawCount Tested = after(Part.test(), Count);
    Count = after(Part.arm(true), Tested);
    Count.join(after(Part.arm(false), Tested));
    break;
  }
  case Node::Switch: {
    const llvm::SaveAndRestore Entered(AtSwitch, after(Part.test(), Count));
    Count = after(Part.body(), {});
    if (llvm::none_of(Part.body().Children,
                      [](const Node *Child) { return isa<DefaultStmt>(Child->Syntax); }))
      Count.join(AtSwitch);
    break;
  }
  default:
    for (const Node *Child : Part.Children)
      Count = after(*Child, Count);
    if (Part.Is == Node::Jump) {
      Arriving[Part.Target].join(Count);
      return {};
    }
    if (Part.Is == Node::Label && isa<SwitchCase>(Part.Syntax))
      Count.join(AtSwitch);
  }
  if (const auto Landed = Arriving.extract(&Part))
    Count.join(Landed.mapped());
  return Count;
}

DrawCount DrawCounter::escaped() const {
  DrawCount Count;
  for (const auto &[Target, Brought] : Arriving)
    Count.join(Brought);
  return Count;
}

} // namespace unstep
