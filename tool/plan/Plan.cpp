#include "plan/Planner.h"

using namespace clang;

namespace unstep {

void forEachStep(const std::vector<Step> &All, llvm::function_ref<void(const Step &)> Visit) {
  for (const Step &Each : All) {
    Visit(Each);
    forEachStep(Each.Inner, Visit);
    forEachStep(Each.Otherwise, Visit);
  }
}

Step makeStep(Step::Kind Is, const Node &At, const Node &Cause, std::string Reason) {
  Step Made;
  Made.Is = Is;
  Made.At = Made.Last = &At;
  Made.Cause = &Cause;
  Made.Reason = std::move(Reason);
  return Made;
}

static std::vector<const Term *> termsOf(const Step &Each) {
  std::vector<const Term *> Used = {Each.Place, Each.Value, Each.Other, Each.Base};
  for (const Update &Applied : Each.Updates)
    Used.push_back(Applied.Operand);
  if (Each.Is == Step::Loop) {
    for (const auto &[Declared, Variable] : Each.At->Looping->Variables)
      Used.push_back(Variable.Stride ? Variable.Before : nullptr);
    Used.push_back(Each.At->Looping->Limit);
    Used.push_back(Each.At->Looping->Count);
  }
  if (Each.Is == Step::Call || Each.Is == Step::Inverse)
    for (auto [Index, Argument] : llvm::enumerate(Each.At->Calling->Arguments))
      if (Each.Callee ? Index < Each.Callee->Needed.size() && Each.Callee->Needed[Index]
                      : llvm::is_contained(Each.At->Calling->Named.Described->UndoneBy->Arguments,
                                           int(Index)))
        Used.push_back(Argument);
  if (Each.Replayed)
    for (const Trial::Input &Input : Each.Replayed->Passed)
      Used.push_back(Input.Value);
  llvm::erase(Used, nullptr);
  return Used;
}

static void findNeeded(Variant &Made) {
  Made.Needed.assign(Made.Opaque.size(), false);
  forEachStep(Made.Steps, [&](const Step &Each) {
    for (const Term *Used : termsOf(Each))
      anyPart(Used, [&](const Term *Part) {
        if (Part->IsParameter) {
          const unsigned Index = cast<ParmVarDecl>(Part->Declaration)->getFunctionScopeIndex();
          Made.Needed[Index] = !Made.Opaque[Index];
        }
        return false;
      });
  });
}

const Variant &variantOf(Plan &Whole, const Function &Planned, const std::vector<bool> &Opaque) {
  auto [Found, IsNew] = Whole.Variants.try_emplace({&Planned, Opaque});
  Variant &Made = Found->second;
  if (IsNew) {
    Made.Of = &Planned;
    Made.Opaque = Opaque;
    for (const bool IsOpaque : Opaque)
      Made.Needed.push_back(!IsOpaque);
    Planner(Whole, Made).plan();
    numberBits(Made.Steps, *Planned.Root);
    if (!Made.CallsItself)
      findNeeded(Made);
    Made.Pushes = shapeOf(Made.Steps);
    Made.Pushes.Varies |= Made.CallsItself && !Made.Pushes.isEmpty();
    Made.MostBytes = Made.Pushes.isEmpty() ? 0 : mostBytesOf(Made.Steps);
    Made.IsPlanned = true;
  }
  return Made;
}

static void findUnrecorded(Plan &Whole) {
  for (const auto &[Each, Call] : Whole.All.Forward)
    for (const Access &Made : Each->Accesses)
      if (Made.IsWrite && Made.Where.Kinds & Origin::Scratch && Made.Touches->Type &&
          bare(Made.Place)->Is != Term::Deref &&
          !llvm::is_contained(Whole.Unrecorded, Made.Touches))
        Whole.Unrecorded.push_back(Made.Touches);
}

std::unique_ptr<Plan> makePlan(Analysis &All, Strategy Forced) {
  auto Whole = std::make_unique<Plan>(All);
  Whole->Forced = Forced;
  findUnrecorded(*Whole);
  findShared(*Whole);
  if (All.HasRefusals)
    return nullptr;
  for (const Entry &Each : All.Whole.entries())
    Whole->Entries.push_back(
        &variantOf(*Whole, All.functionOf(*Each.Function),
                   std::vector<bool>(All.functionOf(*Each.Function).Parameters.size())));
  return Whole;
}

} // namespace unstep
