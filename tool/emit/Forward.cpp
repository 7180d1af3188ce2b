// A forward function is the original's text, with code put before statements and around effects.
#include "emit/CxxConstructors.h"
#include "emit/CxxEdits.h"
#include "emit/CxxScope.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/RecordLayout.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {
namespace {

class ForwardPrinter {
public:
  /// A lambda is edited where it stands, in the copy of the function `Around` it.
  ForwardPrinter(Generator &All, const Clone &Made, ForwardPrinter *Around = nullptr)
      : All(All), Made(Made), Of(*Made.Of), Home(All.unitOf(*Of.In)),
        Outermost(Around ? Around->Outermost : *this), Tape(tapeName(Home, Outermost.Of)),
        Print(&Home.File),
        Cxx(All, Of, Tape, Outermost.Of.This ? Outermost.Of.This->getName().str() : "", Changes) {}
  std::string print();

private:
  struct Decoration {
    /// Calls, to be made before it.
    std::vector<std::string> Before;
    /// Declarations that push when it is left, in the order of their pushes.
    std::vector<std::string> Scoped;
    const Step *Replay = nullptr;
  };
  struct ByTime {
    bool operator()(const Node *First, const Node *Second) const {
      return First->Begin < Second->Begin;
    }
  };

  void before(const Node &Part, std::string Code);
  std::string save(const Step &Each);
  void addDelta(const Step &Each);
  void addStep(const Step &Each, unsigned LoopDepth);
  void decorate(const Node &Part, const Decoration &With);
  bool records(const Node &Site, const Effect &Each) const;
  void journalBits(const Expr &Written);
  void deferWrite(const Node &Site, const Statistic &Update);
  void editWrite(const Node &Site, bool IsJournalled);
  void redirect(const CallExpr &Call, const std::string &Name);
  void passTape(const CallExpr &Call);
  void editCall(const Node &Site, bool IsJournalled);
  void editLambda(const Node &Site);
  void editSite(const Node &Site);
  void editExpansions(ArrayRef<const Node *> Sites);
  void edit();

  Generator &All;
  const Clone &Made;
  const Function &Of;
  Unit &Home;
  ForwardPrinter &Outermost;
  const std::string Tape;
  TermPrinter Print;
  Edits Changes;
  CxxEditor Cxx;
  /// Members whose implicit object is spelled out already.
  llvm::DenseSet<SourceLocation> Qualified;
  std::map<const Node *, Decoration, ByTime> Decorations;
  llvm::DenseSet<const Node *> Journalled, Replayed;
  llvm::DenseMap<const Node *, const Variant *> Callees;
  /// The lazy delta that must hear of a write.
  llvm::DenseMap<const Node *, std::string> Touched;
  unsigned Deltas = 0;
};

bool isStatement(const Node &Part) {
  return Part.Is == Node::Sequence || Part.Parent->Is == Node::Sequence;
}

void ForwardPrinter::before(const Node &Part, std::string Code) {
  // What heads a statement has its code before the statement.
  const bool IsHead =
      !isStatement(Part) && Part.Is == Node::Evaluation && !Part.Parent->isExpression();
  Decorations[IsHead ? Part.Parent : &Part].Before.push_back(std::move(Code));
}

std::string ForwardPrinter::save(const Step &Each) {
  if (Each.Is == Step::Keep)
    return callText("UNSTEP_SAVE", {Tape, Print.value(Each.Value)});
  if (Each.Value)
    return callText("unstep_save", {Tape, Print.address(Each.Place), Print.value(Each.Value)});
  if (Each.Place->bitField())
    return callText("unstep_save_bits",
                    {Tape, "(uint64_t)" + Print.operand(Each.Place), llvm::utostr(*bytesOf(Each))});
  if (Each.Base)
    return callText("UNSTEP_SAVE_UNLESS_NULL",
                    {Tape, Print.value(Each.Base), Print.value(Each.Place)});
  return callText("UNSTEP_SAVE", {Tape, Print.value(Each.Place)});
}

void ForwardPrinter::addDelta(const Step &Each) {
  Home.File.include("<unstep/internal/delta.h>");
  const std::string Name = "unstep_delta_" + llvm::utostr(++Deltas);
  auto [Pointer, Size] = deltaArguments(Each, Print);
  Decorations[Each.At].Scoped.push_back(
      callText(Each.IsLazy ? "UNSTEP_LAZY_DELTA" : "UNSTEP_DELTA", {Tape, Name, Pointer, Size}));
  if (Each.IsLazy)
    for (const Node *Site : Each.Nodes)
      Touched[Site] = Name;
}

void ForwardPrinter::addStep(const Step &Each, unsigned LoopDepth) {
  switch (Each.Is) {
  case Step::Save:
  case Step::Keep:
    before(*Each.At, save(Each));
    break;
  case Step::CountDraws:
    Decorations[Each.At].Scoped.push_back(callText(
        "UNSTEP_COUNT_DRAWS", {Tape, All.counterOf(Home, Each),
                               Print.unlessNull(Each.Base, Print.address(Each.Place), "0")}));
    break;
  case Step::Delta:
    addDelta(Each);
    break;
  case Step::Replay:
    Decorations[Each.At].Replay = &Each;
    for (const Node *Site : Of.sitesIn(Each.At->Begin, Each.Last->End))
      Replayed.insert(Site);
    break;
  case Step::Journal:
    before(*Each.At, callText("unstep_begin_journal", Tape));
    for (const Node *Site : Of.sitesIn(Each.At->Begin, Each.Last->End))
      Journalled.insert(Site);
    break;
  case Step::Guarded:
    if (!Each.Value)
      before(*Each.At,
             callText("UNSTEP_MARK", {pathName(Home, Of, LoopDepth, Each.Bit / BitsInAWord),
                                      llvm::utostr(Each.Bit % BitsInAWord)}));
    break;
  case Step::Path:
    for (unsigned Word = 0; Word * BitsInAWord < Each.Bit; ++Word)
      Decorations[Each.At].Scoped.push_back(
          callText("UNSTEP_RECORD_PATH", {Tape, pathName(Home, Of, LoopDepth, Word),
                                          llvm::utostr(bytesInWord(Each, Word))}));
    break;
  case Step::Loop:
    ++LoopDepth;
    if (!Each.IsCounted) {
      const std::string Trips = "unstep_trips_" + llvm::utostr(LoopDepth);
      Decorations[Each.At].Scoped.push_back(callText("UNSTEP_COUNT_TRIPS", {Tape, Trips}));
      before(Each.At->body(), Trips + ".count++");
    }
    break;
  case Step::Call:
    Callees[Each.At] = Each.Callee;
    break;
  default:
    break;
  }
  for (const std::vector<Step> *Nested : {&Each.Inner, &Each.Otherwise})
    for (const Step &Inner : *Nested)
      addStep(Inner, LoopDepth);
}

void ForwardPrinter::decorate(const Node &Part, const Decoration &With) {
  std::string Before, Scoped;
  for (const std::string &Code : With.Before)
    Before += Code + (isStatement(Part) ? "; " : ", ");
  for (const std::string &Code : llvm::reverse(With.Scoped))
    Scoped += Code + "; ";
  if (!isStatement(Part)) {
    if (!Before.empty())
      Changes.wrap(Part.Syntax->getSourceRange(), "(" + Before, ")");
    // In C++, a statement such as `Type(x)(y);` is a declaration.
    if (!Scoped.empty())
      Changes.wrap(Part.Syntax->getSourceRange(),
                   "__extension__({ " + Scoped + (Home.isCxx() ? "(" : ""),
                   Home.isCxx() ? "); })" : "; })");
    return;
  }
  if (const auto *Block = dyn_cast<CompoundStmt>(Part.Syntax); Block && Part.Is == Node::Sequence) {
    // A recorder's code may go around the block, and must find the journal begun.
    if (llvm::any_of(Of.sitesIn(Part),
                     [](const Node *Site) { return Site->Calling && Site->Calling->Recorder; }))
      return Changes.wrap(Block->getSourceRange(), "{ " + Scoped + Before, " }");
    return Changes.wrap(Block->getLBracLoc(), "", " " + StringRef(Scoped + Before).rtrim().str());
  }

  SourceRange Tokens = wholeStatement(*Of.In, Part.Attributed ? *Part.Attributed : *Part.Syntax);
  const Stmt *Around = Part.Parent->Is == Node::Sequence ? Part.Parent->Syntax : nullptr;
  const bool NeedsBraces = !isa_and_nonnull<CompoundStmt>(Around) || !Scoped.empty();
  if (With.Replay) {
    Tokens.setEnd(wholeStatement(*Of.In, *With.Replay->Last->Last).getEnd());
    const std::string Code = Before + printTrialLoop(All, *Made.Planned, *With.Replay);
    return Changes.replace(Tokens, NeedsBraces ? "{ " + Code + " }" : Code);
  }
  Changes.wrap(Tokens, (NeedsBraces ? "{ " : "") + Before + Scoped, NeedsBraces ? " }" : "");
}

bool ForwardPrinter::records(const Node &Site, const Effect &Each) const {
  if (!Each.needsUndoing())
    return true;
  return Made.Is == Clone::Journalling ||
         (Journalled.contains(&Site) && !Made.Planned->Covered.contains(&Each));
}

void ForwardPrinter::journalBits(const Expr &Written) {
  const auto *Member = cast<MemberExpr>(Written.IgnoreParens());
  const auto &Field = *cast<FieldDecl>(Member->getMemberDecl());
  uint64_t FirstBit = Of.ast().getFieldOffset(&Field);
  // The members of an unnamed struct are reached as its holder's.
  for (const MemberExpr *Outer;
       (Outer = dyn_cast<MemberExpr>(Member->getBase()->IgnoreImpCasts())) &&
       !Outer->getMemberDecl()->getDeclName();
       Member = Outer)
    FirstBit += Of.ast().getFieldOffset(Outer->getMemberDecl());
  for (const auto *Cast = dyn_cast<ImplicitCastExpr>(Member->getBase()); Cast;
       Cast = dyn_cast<ImplicitCastExpr>(Cast->getSubExpr())) {
    const CXXRecordDecl *Class =
        Cast->path_empty() ? nullptr : Cast->getSubExpr()->getBestDynamicClassType();
    for (const CXXBaseSpecifier *Base : Cast->path()) {
      if (Base->isVirtual())
        return error(Of.ast(), Written.getExprLoc(),
                     "cannot undo a write to a bit-field of a virtual base: write it in a member "
                     "function of that base");
      const CXXRecordDecl *Derived = std::exchange(Class, Base->getType()->getAsCXXRecordDecl());
      FirstBit += Of.ast().toBits(Of.ast().getASTRecordLayout(Derived).getBaseClassOffset(Class));
    }
  }
  const std::string Call = "UNSTEP_JOURNAL_BITS(" + Tape + ", " + llvm::utostr(FirstBit) + ", " +
                           llvm::utostr(widthOf(Field)) + ", ";
  if (Member->isImplicitAccess()) {
    Outermost.Qualified.insert(Member->getBeginLoc());
    Changes.wrap(Member->getBeginLoc(), Call + "&" + Outermost.Of.This->getName().str() + ")->",
                 "");
  } else if (Member->isArrow())
    Changes.wrap(Member->getBase()->getSourceRange(), Call, ")");
  else
    Changes.wrap(Member->getBase()->getSourceRange(), "(*" + Call + "&(", ")))");
}

void ForwardPrinter::deferWrite(const Node &Site, const Statistic &Update) {
  constexpr std::array Folds = {"",         "SUM",      "PRODUCT",  "ANY_BITS",
                                "ALL_BITS", "ODD_BITS", "GREATEST", "LEAST"};
  Home.File.include("<unstep/internal/statistic.h>");
  const std::string Folding = "(" + Tape + ", UNSTEP_" + Folds[Update.By] + ", ";
  std::string Opening = "UNSTEP_FOLD_LATER" + Folding;
  if (Update.By == Statistic::Assign)
    Opening = "UNSTEP_ASSIGN_LATER(" + Tape + ", ";
  else if (!Update.ComparedAs.isNull())
    Opening = "UNSTEP_FOLD_WIDE_LATER" + Folding +
              (Update.ComparedAs->isSignedIntegerType() ? "int64_t, " : "uint64_t, ");
  Changes.wrap(Site.Written->getSourceRange(), Opening, ")");
  if (Update.Addend)
    Changes.replace(Update.Addend->getSourceRange(),
                    "(" + declare(Update.Addend->getType().getCanonicalType(), "", Of.ast()) +
                        ")0");
}

void ForwardPrinter::editWrite(const Node &Site, bool IsJournalled) {
  const SourceRange Place = Site.Written->getSourceRange();
  if (const auto Later = All.Whole.All.Statistics.find(&Site);
      Later != All.Whole.All.Statistics.end())
    return deferWrite(Site, Later->second);
  if (const auto Delta = Touched.find(&Site); Delta != Touched.end())
    return Changes.wrap(Place, "UNSTEP_TOUCH(" + Delta->second + ", ", ")");
  if (!IsJournalled)
    return;
  if (const auto Shared = All.Whole.Shared.find(&Site); Shared != All.Whole.Shared.end()) {
    Home.File.include("<unstep/internal/shared.h>");
    Changes.wrap(Site.Syntax->getSourceRange(),
                 "UNSTEP_SHARED(" + Tape + (Shared->second == Commuting::Xors ? ", 1, " : ", 0, "),
                 ")");
    return Changes.wrap(Place, "UNSTEP_WATCH(", ")");
  }
  if (Site.Written->refersToBitField())
    return journalBits(*Site.Written);
  Changes.wrap(
      Place, (isPacked(*Site.Written) ? "UNSTEP_JOURNAL_PACKED(" : "UNSTEP_JOURNAL(") + Tape + ", ",
      ")");
}

void ForwardPrinter::passTape(const CallExpr &Call) {
  Changes.wrap(tokenAfter(*Of.In, Call.getCallee()->getEndLoc()), "",
               Call.getNumArgs() ? Tape + ", " : Tape);
}

void ForwardPrinter::redirect(const CallExpr &Call, const std::string &Name) {
  Changes.replace(Call.getCallee()->getSourceRange(), Name);
  passTape(Call);
}

void ForwardPrinter::editCall(const Node &Site, bool IsJournalled) {
  const auto &Call = cast<CallExpr>(*Site.Syntax);
  const CallFacts &Facts = *Site.Calling;
  auto Has = [&](auto Test) { return llvm::any_of(Site.Effects, Test); };
  if (Facts.Body) {
    const Variant *Planned = Callees.lookup(&Site);
    if (IsJournalled || Planned || Has([](const Effect &Each) { return !Each.needsUndoing(); }))
      Cxx.redirect(Site, All.call(IsJournalled ? Clone::Journalling
                                  : Planned    ? Clone::Forward
                                               : Clone::Passive,
                                  *Facts.Body, Planned, Home, Facts.Named.Declared));
    return;
  }
  if (Facts.IsIndirect) {
    std::vector<std::string> Parameters;
    const auto *Prototype =
        Call.getCallee()->getType()->getPointeeType()->getAs<FunctionProtoType>();
    for (const Expr *Argument : Call.arguments())
      if (!Prototype || Parameters.size() < Prototype->getNumParams())
        Parameters.push_back(
            declare(Prototype ? Prototype->getParamType(Parameters.size()) : Argument->getType(),
                    "", Of.ast()));
    if (Prototype && Prototype->isVariadic())
      Parameters.emplace_back("...");
    auto [Opening, Closing] =
        lookUpTarget(All, Home, Site, Call.getCallReturnType(Of.ast()), Parameters);
    Changes.wrap(Call.getCallee()->getSourceRange(), Opening, Closing);
    return passTape(Call);
  }
  if (Has([](const Effect &Each) { return Each.Is == Effect::Stop; })) {
    Home.File.include("<unstep/internal/defer.h>");
    return Changes.wrap(Call.getSourceRange(), "(unstep_flush(" + Tape + "), ", ")");
  }
  auto Records = [&](const Effect &Each) { return records(Site, Each); };
  if (Has(Records))
    redirect(Call, Facts.Named.Described ? libraryWrapper(All, Home, Facts.Named, &Site, Records)
                                         : "UNSTEP_ALLOCA");
}

void ForwardPrinter::editLambda(const Node &Site) {
  if (Site.Effects.empty())
    return;
  std::vector<std::pair<const Function *, Edits>> Instances;
  for (const Function *Operator : bodiesOf(All.Whole.All, Site)) {
    const Clone Inner = {Clone::Journalling, Operator, nullptr, "", ""};
    ForwardPrinter Printer(All, Inner, this);
    Printer.edit();
    Instances.emplace_back(Operator, std::move(Printer.Changes));
  }
  Cxx.editLambda(cast<LambdaExpr>(*Site.Syntax), Instances, Outermost.Of, Outermost.Qualified);
}

void ForwardPrinter::editSite(const Node &Site) {
  const bool IsJournalled = llvm::any_of(
      Site.Effects, [&](const Effect &Each) { return Each.needsUndoing() && records(Site, Each); });
  if (Site.Is == Node::Write)
    editWrite(Site, IsJournalled);
  else if (Site.Calling && Site.Calling->Is == CallFacts::Lambda)
    editLambda(Site);
  else if (Site.Calling && Site.Calling->Is != CallFacts::Plain && !Site.Calling->Stops)
    Cxx.editConstruct(Site, IsJournalled);
  else if (Site.Calling)
    editCall(Site, IsJournalled);
  else if (Site.Effects.empty())
    return;
  else if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(Site.Syntax))
    Cxx.exposeTemporary(*Temporary);
  else
    Changes.wrap(Site.Syntax->getSourceRange(), "UNSTEP_LOCAL(" + Tape + ", ", ")");
}

// The elements of a pack share their tokens, and so must share their edits.
void ForwardPrinter::editExpansions(ArrayRef<const Node *> Sites) {
  llvm::MapVector<const Stmt *, Edits> BySyntax;
  for (const Node *Site : Sites) {
    std::swap(Changes, BySyntax[Site->Syntax]);
    editSite(*Site);
    std::swap(Changes, BySyntax[Site->Syntax]);
  }
  std::map<std::tuple<SourceLocation, SourceLocation, Stmt::StmtClass>, const Edits *> ByTokens;
  for (const auto &[Syntax, Own] : BySyntax) {
    const auto [Known, IsNew] = ByTokens.try_emplace(
        {Syntax->getBeginLoc(), Syntax->getEndLoc(), Syntax->getStmtClass()}, &Own);
    if (IsNew)
      llvm::append_range(Changes.All, Own.All);
    else if (Known->second->All != Own.All)
      error(Of.ast(), Syntax->getBeginLoc(),
            "cannot record the elements of this pack alike: take them one by one, by recursion");
  }
}

void ForwardPrinter::edit() {
  if (Made.Is == Clone::Forward)
    for (const Step &Each : Made.Planned->Steps)
      addStep(Each, 0);
  if (Made.Is == Clone::Forward && reservesRoom(*Made.Planned))
    Decorations[Of.Root].Scoped.push_back(
        callText("UNSTEP_RESERVE", {Tape, llvm::utostr(*Made.Planned->MostBytes)}));
  for (const auto &[Part, With] : Decorations)
    decorate(*Part, With);
  // Outer sites first: they begin earlier.
  std::vector<const Node *> Sites(Of.Sites.begin(), Of.Sites.end());
  llvm::sort(Sites, ByTime());
  llvm::erase_if(Sites, [&](const Node *Site) { return Replayed.contains(Site); });
  // These are found after the expressions that they go around.
  std::stable_partition(Sites.begin(), Sites.end(), [](const Node *Site) {
    return isa<MaterializeTemporaryExpr>(Site->Syntax) ||
           (Site->Calling &&
            (Site->Calling->Recorder || Site->Calling->Is == CallFacts::WriteAhead));
  });
  if (staysTemplate(*Of.Declaration))
    editExpansions(Sites);
  else
    for (const Node *Site : Sites)
      editSite(*Site);
  Cxx.finish();
}

std::string ForwardPrinter::print() {
  edit();
  if (Home.isCxx())
    addScopeEdits(Of, Qualified, Changes);
  if (isa<CXXConstructorDecl>(Of.Declaration))
    return printConstructor(Home, Of, Cxx.opening(), Changes);
  return Home.File.copy(*Of.Declaration, Of.Declaration->getBody()->getSourceRange(), Changes);
}

} // namespace

std::pair<std::string, std::string> deltaArguments(const Step &Delta, TermPrinter &Print) {
  const std::string Pointer = Print.address(Delta.Place);
  const std::string Size =
      Delta.Value ? Print.value(Delta.Value) : "sizeof " + Print.operand(Delta.Place);
  return {Print.unlessNull(Delta.Base, Pointer, "0"), Print.unlessNull(Delta.Base, Size, "0")};
}

unsigned bytesInWord(const Step &Path, unsigned Word) {
  return llvm::divideCeil(std::min(Path.Bit - Word * BitsInAWord, BitsInAWord), CHAR_BIT);
}

std::string printForward(Generator &All, const Clone &Made) {
  return ForwardPrinter(All, Made).print();
}

} // namespace unstep
