#include "frontend/LpTypes.h"

#include "frontend/Declarations.h"
#include "frontend/RossTypes.h"
#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace unstep {
namespace {

struct Candidate {
  LpType Type;
  /// The variable that it is, or is part of; or null.
  const VarDecl *Table = nullptr;
  /// Of one that is assigned: the text before a field's name, and the block of the assignments.
  std::string Object;
  const Stmt *Block = nullptr;
  /// Why its handlers cannot be replaced, or empty.
  std::string Obstacle;
};

LpType::Slot *slotNamed(LpType &Type, StringRef Field) {
  if (Field == "event")
    return &Type.Event;
  if (Field == "revent")
    return &Type.Reverse;
  return Field == "commit" ? &Type.Commit : nullptr;
}

void fill(LpType::Slot &Slot, const Expr &Value) {
  Slot.Value = &Value;
  Slot.Function = namedFunction(Value);
}

bool isEmpty(const LpType::Slot &Slot, ASTContext &AST) {
  return !Slot.Value || Slot.Value->IgnoreParenCasts()->isNullPointerConstant(
                            AST, Expr::NPC_ValueDependentIsNotNull) != Expr::NPCK_NotNull;
}

/// `Lead` is the text before a field's name, or none where fields go by position.
void planInsertions(LpType &Type, const std::optional<std::string> &Lead) {
  for (const StringRef Field : {"revent", "commit"})
    if (LpType::Slot &Slot = *slotNamed(Type, Field); !Slot.Value)
      Slot.Before = Lead ? ", " + *Lead + Field.str() + " = " : ", ";
}

const VarDecl *rootVariable(const Expr &Place) {
  const Expr *Inner = Place.IgnoreParenImpCasts();
  if (const auto *Member = dyn_cast<MemberExpr>(Inner))
    return rootVariable(*Member->getBase());
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Inner))
    return rootVariable(*Element->getBase());
  return namedVariable(*Inner);
}

class Finder {
public:
  explicit Finder(const Program &Whole) : Whole(Whole) {}

  std::vector<Candidate> find(ArrayRef<Survey::LpTypeUse> Uses) {
    for (const Survey::LpTypeUse &Next : Uses) {
      // C++ gives the struct an operator= that assigns each field.
      if (const FunctionDecl *Function = Next.Owner->getAsFunction();
          Function && Function->isDefaulted())
        continue;
      const auto *Assignment = dyn_cast<BinaryOperator>(Next.Use);
      if (const auto *List = dyn_cast<InitListExpr>(Next.Use))
        addInitializer(*List, Next);
      else if (Assignment && !isLpType(Assignment->getType()))
        addAssignment(*Assignment, Next);
      else
        Copiers.insert(holderOf(Next.Owner));
    }
    for (Candidate &Next : Found) {
      if (Next.Object.empty() || !Next.Type.Event.Value)
        continue;
      planInsertions(Next.Type, Next.Object);
      if (!Next.Type.Commit.Value && mayInheritCommit(Next))
        Next.Obstacle = "this LP type may have a commit handler from elsewhere: assign 'commit' "
                        "next to 'event'";
    }
    return std::move(Found);
  }

private:
  Candidate &add(const Survey::LpTypeUse &At) {
    Candidate &Made = Found.emplace_back();
    Made.Type.In = &Whole.sourceOf(*At.Owner);
    Made.Type.Holder = holderOf(At.Owner);
    Made.Table = At.Table;
    return Made;
  }

  void addInitializer(const InitListExpr &List, const Survey::LpTypeUse &At) {
    if (List.isTransparent())
      return;
    LpType &Type = add(At).Type;
    for (const FieldDecl *Field : List.getType()->getAsRecordDecl()->fields()) {
      LpType::Slot *Slot = slotNamed(Type, Field->getName());
      const unsigned Position = Field->getFieldIndex();
      if (Slot && Position < List.getNumInits() && List.getInit(Position) &&
          !isa<ImplicitValueInitExpr, NoInitExpr>(List.getInit(Position)))
        fill(*Slot, *List.getInit(Position));
    }
    const InitListExpr *Written = List.getSyntacticForm() ? List.getSyntacticForm() : &List;
    const bool IsDesignated = llvm::any_of(Written->inits(), llvm::IsaPred<DesignatedInitExpr>);
    if (Type.Event.Value)
      planInsertions(Type, IsDesignated ? std::optional<std::string>(".") : std::nullopt);
  }

  void addAssignment(const BinaryOperator &Assignment, const Survey::LpTypeUse &At) {
    const auto &Member = *cast<MemberExpr>(Assignment.getLHS()->IgnoreParens());
    const StringRef Field = Member.getMemberDecl()->getName();
    if (!llvm::is_contained({"event", "revent", "commit"}, Field))
      return;
    const ASTContext &AST = At.Owner->getASTContext();
    std::string Object;
    llvm::raw_string_ostream Out(Object);
    Member.getBase()->printPretty(Out, nullptr, AST.getPrintingPolicy());
    Out << (Member.isArrow() ? "->" : ".");

    // Only statements of one block are sure to run together.
    const Stmt *Block = isa_and_nonnull<CompoundStmt>(At.Parent) ? At.Parent : &Assignment;
    const auto Latest = llvm::find_if(llvm::reverse(Found), [&](const Candidate &Next) {
      return Next.Block == Block && Next.Object == Object;
    });
    const bool Continues = Latest != Found.rend() && !slotNamed(Latest->Type, Field)->Value;
    Candidate &Into = Continues ? *Latest : add(At);
    Into.Table = rootVariable(*Member.getBase());
    Into.Object = Object;
    Into.Block = Block;
    fill(*slotNamed(Into.Type, Field), *Assignment.getRHS());
    if (Member.getBase()->HasSideEffects(AST) || (At.Parent && isa<Expr>(At.Parent)))
      Into.Obstacle = "assign each handler of an LP type in a plain statement of its own";
  }

  bool mayInheritCommit(const Candidate &Assigned) const {
    const Expr *Initial = Assigned.Table ? Assigned.Table->getAnyInitializer() : nullptr;
    const auto *Construction = dyn_cast_or_null<CXXConstructExpr>(Initial);
    const bool IsFresh = Assigned.Table && !Assigned.Table->getType()->isPointerType() &&
                         !Assigned.Table->getType()->isReferenceType() &&
                         !Copiers.contains(Assigned.Type.Holder) &&
                         (!Initial || isa<InitListExpr>(Initial) ||
                          (Construction && Construction->getNumArgs() == 0));
    return llvm::any_of(Found, [&](const Candidate &Other) {
      return Other.Type.Commit.Function &&
             (!IsFresh || (Other.Table == Assigned.Table &&
                           (Other.Object.empty() || Other.Object == Assigned.Object)));
    });
  }

  const Program &Whole;
  std::vector<Candidate> Found;
  /// The functions that assign a whole LP type.
  llvm::DenseSet<const Decl *> Copiers;
};

/// Reports why not.
bool canInstall(const Candidate &Next) {
  const LpType &Type = Next.Type;
  ASTContext &AST = Type.In->AST;
  const auto Refuse = [&](const LpType::Slot &At, const Twine &Why) {
    error(AST, At.Value->getExprLoc(),
          Why + ", or leave this LP type as it is with --keep-reverse");
    return false;
  };
  if (!Next.Object.empty() && !Type.Event.Value)
    return Refuse(Type.Reverse.Value ? Type.Reverse : Type.Commit,
                  "this assignment could displace a generated handler: assign 'event', 'revent' "
                  "and 'commit' in one block");
  if (isEmpty(Type.Event, AST))
    return false;
  for (const LpType::Slot *Slot : {&Type.Event, &Type.Commit})
    if (!Slot->Function && !isEmpty(*Slot, AST))
      return Refuse(*Slot, "cannot tell which function this handler is: name it here");
  return Next.Obstacle.empty() || Refuse(Type.Event, Next.Obstacle);
}

} // namespace

std::vector<LpType> findLpTypes(const Survey &Found, const Program &Whole,
                                ArrayRef<std::string> KeepReverse) {
  std::vector<LpType> Types;
  std::vector<std::string> Names;
  for (const Candidate &Next : Finder(Whole).find(Found.LpTypeUses)) {
    bool IsKept = false;
    for (const NamedDecl *Named :
         std::initializer_list<const NamedDecl *>{Next.Type.Event.Function, Next.Table}) {
      if (!Named)
        continue;
      Names.push_back(writtenName(*Named));
      IsKept |= llvm::any_of(KeepReverse,
                             [&](StringRef Given) { return answersTo(Names.back(), Given); });
    }
    if (!IsKept && canInstall(Next))
      Types.push_back(Next.Type);
  }
  for (const std::string &Given : KeepReverse)
    if (llvm::none_of(Names, [&](StringRef Name) { return answersTo(Name, Given); }))
      error(Whole.sources().front()->AST, {},
            "--keep-reverse: there is no event handler or tw_lptype table named '" + Given + "'" +
                suggestion(Given, Names));
  return Types;
}

} // namespace unstep
