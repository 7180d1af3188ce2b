#include "emit/CxxEdits.h"

#include "effects/CxxInstances.h"
#include "effects/CxxRewriting.h"
#include "emit/CxxArguments.h"
#include "emit/CxxConstructors.h"
#include "emit/CxxDispatchers.h"
#include "emit/CxxLookup.h"
#include "emit/CxxScope.h"
#include "emit/StdEdits.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {

std::string CxxEditor::runtime(StringRef Header, StringRef Name) {
  Home.File.include("<unstep/internal/cxx/" + Header.str() + ".hpp>");
  return "unstep::internal::" + Name.str();
}

// C++ evaluates an object before the arguments, but a first argument whenever it likes.
CxxEditor::Frame CxxEditor::frame(const std::string &Name, const Expr &First, bool IsObject,
                                  bool IsOrdered) {
  const bool IsPointer = IsObject && First.getType()->isPointerType();
  std::string Before = IsPointer ? "*" : "", Closing;
  if (!IsPointer && !First.IgnoreImplicit()->isLValue() && (IsObject || IsOrdered)) {
    Before = runtime("language", "as_lvalue") + "(";
    Closing = ")";
  }
  if (!IsOrdered)
    return {Name + "(" + Tape + ", " + Before, Closing, ""};
  const std::string Object = "unstep_object_" + llvm::utostr(Opening.size() + 1);
  const QualType Type = IsPointer ? First.getType() : Of.ast().getPointerType(First.getType());
  Opening.push_back(declare(Type.getUnqualifiedType(), Object, Of.ast()) + ";");
  return {"(" + Object + " = __builtin_addressof(" + Before,
          Closing + "), " + Name + "(" + Tape + ", *" + Object, ")"};
}

void CxxEditor::redirectMember(const CallExpr &Call, const std::string &Name) {
  const CallParts Parts(Call);
  const auto *Member = cast<MemberExpr>(Call.getCallee()->IgnoreImpCasts());
  const std::string Comma = Parts.Arguments.empty() ? "" : ", ";
  const SourceLocation Parenthesis = tokenAfter(*Of.In, Member->getEndLoc());
  if (Member->isImplicitAccess() && Member->getMemberLoc() != Call.getEndLoc())
    return Changes.replace({Call.getBeginLoc(), Parenthesis},
                           Name + "(" + Tape + ", " + Self + Comma);

  const Frame Around =
      frame(Name, *Parts.Object, true, orderMatters(Of, *Parts.Object, Parts.Arguments));
  // A conversion that no one wrote.
  if (Member->getOperatorLoc().isInvalid())
    return Changes.wrap(Call.getSourceRange(), Around.Before, Around.Between + ")");
  std::string Arrows;
  for (const Expr *Object = Parts.Object->IgnoreImplicit();
       isa<CXXOperatorCallExpr>(Object) &&
       cast<CXXOperatorCallExpr>(Object)->getOperator() == OO_Arrow;
       Object = cast<CallExpr>(Object)->getArg(0)->IgnoreImplicit())
    Arrows += ".operator->()";
  Changes.wrap(Call.getSourceRange(), Around.Before, Around.After);
  Changes.replace({Member->getOperatorLoc(), Parenthesis}, Arrows + Around.Between + Comma);
}

void CxxEditor::redirectOperator(const CXXOperatorCallExpr &Call, const std::string &Name) {
  const OverloadedOperatorKind Is = Call.getOperator();
  const Expr &First = *Call.getArg(0);
  const ArrayRef<const Expr *> Rest = ArrayRef(Call.getArgs(), Call.getNumArgs()).drop_front();
  const Frame Around = frame(Name, First, CallParts(Call).Object, orderMatters(Of, Call));
  if (Rest.empty() && Is != OO_Call && Is != OO_Subscript) {
    Changes.wrap(Call.getSourceRange(), Around.Before, Around.Between + ")");
    return Changes.replace(Call.getOperatorLoc(), "");
  }
  const bool IsPostfix = Is == OO_PlusPlus || Is == OO_MinusMinus;
  Changes.wrap(Call.getSourceRange(), Around.Before,
               (Is == OO_Call || Is == OO_Subscript ? "" : ")") + Around.After);
  Changes.replace(tokenAfter(*Of.In, First.getEndLoc()), Around.Between + (IsPostfix      ? ", 0"
                                                                           : Rest.empty() ? ""
                                                                                          : ", "));
  if (Is == OO_Subscript)
    Changes.replace(Call.getRParenLoc(), ")");
}

void CxxEditor::redirectMemberPointer(const CallExpr &Call) {
  const CallParts Parts(Call);
  const Frame Around = frame(dispatcherOf(All, Home, *Parts.Member), *Parts.Object, true,
                             orderMatters(Of, *Parts.Object, Parts.Arguments) ||
                                 orderMatters(Of, *Parts.Object, Parts.Member));
  const auto &Bound = cast<BinaryOperator>(*Call.getCallee()->IgnoreParens());
  Changes.wrap(Call.getSourceRange(), Around.Before, Around.After);
  for (const Expr *Outer = Call.getCallee(); Outer != &Bound;
       Outer = cast<ParenExpr>(Outer)->getSubExpr())
    Changes.replace(Outer->getBeginLoc(), "");
  Changes.replace(Bound.getOperatorLoc(), Around.Between + ", ");
  Changes.replace(
      {tokenAfter(*Of.In, Bound.getEndLoc()), tokenAfter(*Of.In, Call.getCallee()->getEndLoc())},
      Parts.Arguments.empty() ? "" : ", ");
}

void CxxEditor::redirect(const Node &Site, const std::string &Name) {
  const auto &Call = cast<CallExpr>(*Site.Syntax);
  const CallParts Parts(Call);
  const bool IsTemplate = Site.Calling->Body && staysTemplate(*Site.Calling->Body->Declaration);
  const Expr *Callee = Call.getCallee()->IgnoreParenImpCasts();
  if (isLambda(Parts.Called)) {
    Changes.replace({Call.getBeginLoc(), tokenAfter(*Of.In, Parts.Object->getEndLoc())},
                    Name + "(" + Tape + (Parts.Arguments.empty() ? "" : ", "));
  } else if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(&Call)) {
    redirectOperator(*Operator, Name);
  } else if (Parts.Object) {
    redirectMember(Call, Name);
  } else {
    Changes.replace(
        {Call.getBeginLoc(), IsTemplate ? Callee->getExprLoc() : Call.getCallee()->getEndLoc()},
        Name);
    Changes.wrap(tokenAfter(*Of.In, Call.getCallee()->getEndLoc()), "",
                 Call.getNumArgs() ? Tape + ", " : Tape);
  }
  spellDefaults(Parts.Arguments, Call.getRParenLoc(), Of.ast(), Changes);
}

std::string CxxEditor::partJournaller(QualType Handle) {
  return runtime("language", "journal_part") + "<" + declare(Handle, "", Of.ast()) + ">(" + Tape +
         ", ";
}

static std::string bytesOf(const OuterWrite &Write) {
  return ", " + llvm::utostr(Write.Offset) + ", " + llvm::utostr(Write.Size) + ")";
}

void CxxEditor::journalAhead(const Stmt &Syntax, const OuterWrite &Write) {
  if (Write.Global) {
    Opening.push_back(partJournaller(Of.ast().getLValueReferenceType(Write.Global->getType())) +
                      Home.File.nameOf(*namedVariable(*Write.Global)) + bytesOf(Write) + ";");
    return;
  }
  const auto &Made = cast<CXXConstructExpr>(Syntax);
  const QualType Type = Made.getConstructor()->getParamDecl(Write.Argument)->getType();
  Changes.wrap(Made.getArg(Write.Argument)->getSourceRange(), partJournaller(Type), bytesOf(Write));
}

void CxxEditor::editNew(const CXXNewExpr &New) {
  if (New.getOperatorNew()->isReservedGlobalPlacementOperator())
    return Changes.wrap(New.getPlacementArg(0)->getSourceRange(), "unstep_journal(" + Tape + ", ",
                        ", " + llvm::utostr(*sizeOf(New.getAllocatedType(), Of.ast())) + ")");
  // A std::shared_ptr deletes it in the reverse's stead.
  if (llvm::none_of(Of.Sites, [&](const Node *Site) {
        return Site->Calling && Site->Calling->Recorder &&
               Site->Calling->Recorder->Changes.front().Name == "sharing" &&
               Site->Calling->Recorder->Changes.front().Operand == &New;
      }))
    Changes.wrap(
        New.getSourceRange(),
        runtime("ownership", New.isArray() ? "created_array" : "created") + "(" + Tape + ", ", ")");
}

void CxxEditor::editConstruct(const Node &Site, bool IsJournalled) {
  const CallFacts &Facts = *Site.Calling;
  if (Facts.Is == CallFacts::Library) {
    // Draws may be counted instead.
    if (Facts.Recorder->OnlyDraws && !IsJournalled)
      return;
    addStdEdits(All, Home, *Of.Declaration, *Facts.Recorder, Tape, Changes);
  } else if (Facts.Is == CallFacts::Virtual) {
    const auto &Call = cast<CallExpr>(*Site.Syntax);
    redirect(Site, dispatcherOf(All, Home, cast<CXXMethodDecl>(*CallParts(Call).Called)));
  } else if (Facts.Is == CallFacts::MemberPointer) {
    redirectMemberPointer(cast<CallExpr>(*Site.Syntax));
  } else if (Facts.Is == CallFacts::Construction && !Site.Effects.empty()) {
    redirectLifetime(All, Of, Tape, *Facts.Constructed, Changes);
  } else if (Facts.Is == CallFacts::WriteAhead) {
    journalAhead(*Site.Syntax, Facts.Ahead);
  } else if (Facts.Is == CallFacts::New && IsJournalled) {
    editNew(cast<CXXNewExpr>(*Site.Syntax));
  } else if (const auto *Delete = dyn_cast<CXXDeleteExpr>(Site.Syntax);
             Facts.Is == CallFacts::Delete) {
    Changes.wrap(Delete->getSourceRange(),
                 runtime("ownership",
                         Delete->isArrayForm() ? "delete_array_at_commit" : "delete_at_commit") +
                     "(" + Tape + ", ",
                 ")");
    Changes.replace(
        {Delete->getBeginLoc(), tokenBefore(*Of.In, Delete->getArgument()->getBeginLoc())}, "");
  }
}

void CxxEditor::exposeTemporary(const MaterializeTemporaryExpr &Temporary) {
  const QualType Type = Temporary.getType();
  Changes.wrap(Temporary.getSourceRange(),
               runtime("language", "temporary") +
                   (isNameable(Type) ? "<" + declare(Type, "", Of.ast()) + ">" : "") + "(" + Tape +
                   ", ",
               ")");
}

void CxxEditor::editLambda(const LambdaExpr &Lambda,
                           MutableArrayRef<std::pair<const Function *, Edits>> Instances,
                           const Function &Outermost, const llvm::DenseSet<SourceLocation> &Done) {
  if (Lambda.getCaptureDefault() == LCD_None)
    Changes.wrap(Lambda.getIntroducerRange().getBegin(), "",
                 Lambda.explicit_captures().empty() ? Tape : Tape + ", ");
  const Edits &First = Instances.front().second;
  if (llvm::all_of(Instances, [&](const auto &Each) { return First.All == Each.second.All; }))
    return llvm::append_range(Changes.All, First.All);

  // The instances share their tokens, so each gets a copy of the body.
  Home.File.include("<type_traits>");
  const SourceRange Body = Lambda.getBody()->getSourceRange();
  std::string Text;
  for (auto &[Operator, Own] : Instances) {
    const std::string Test = testForInstance(*Operator->Declaration);
    if (Test.empty())
      return error(Of.ast(), Lambda.getBeginLoc(), UnlikeInstances);
    addScopeEdits(Outermost, Done, Own, Operator);
    Text += Operator == Instances.back().first ? "" : "if constexpr (" + Test + ") ";
    Text += Home.File.copy(*Outermost.Declaration, Body, Own);
    Text += Operator == Instances.back().first ? "" : " else ";
  }
  Changes.replace(Body, "{ " + Text + " }");
}

std::string CxxEditor::opening() const { return llvm::join(Opening, " "); }

void CxxEditor::finish() {
  // The first edit is the outermost, so this comes when the journal has begun.
  if (!Opening.empty() && !isa<CXXConstructorDecl>(Of.Declaration))
    Changes.All.insert(Changes.All.begin(),
                       {Of.Declaration->getBody()->getBeginLoc(), "", " " + opening()});
}

} // namespace unstep
