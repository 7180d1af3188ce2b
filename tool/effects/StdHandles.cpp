#include "effects/StdHandles.h"

#include "effects/CxxSyntax.h"
#include "effects/StdCall.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ParentMap.h"
#include "clang/AST/StmtCXX.h"

using namespace clang;

namespace unstep {

// Whether it is, or is a container of, pointers to the container's elements or its iterators.
static bool pointsInto(QualType Type, QualType Container) {
  Type = QualType(Type->getBaseElementTypeUnsafe(), 0);
  if (Type->isPointerType() || Type->isReferenceType())
    return Type->getPointeeType()->isRecordType() &&
           llvm::any_of(storedTypes(Container), [&](QualType Each) {
             return spellingOf(Each) == spellingOf(Type->getPointeeType());
           });
  for (const Decl *Member : classOf(Container)->decls())
    if (const auto *Named = dyn_cast<TypedefNameDecl>(Member);
        Named && Named->getName().ends_with("iterator") &&
        spellingOf(Named->getUnderlyingType()) == spellingOf(Type))
      return true;
  const StdFamily *Family = familyOf(Type);
  return Family && Family->Is != StdFamily::Iterator &&
         llvm::any_of(typeArguments(Type),
                      [&](QualType Each) { return pointsInto(Each, Container); });
}

// Code that is not among the sources may set such a field.
static const FieldDecl *fieldPointingInto(UserCode &Users, QualType Container) {
  for (const CXXRecordDecl *Class : Users.classes())
    for (const FieldDecl *Field : Class->fields())
      if (!Class->isLambda() && pointsInto(Field->getType(), Container))
        return Field;
  return nullptr;
}

static const Stmt *bodyOfLoop(const Stmt &Statement) {
  if (const auto *Loop = dyn_cast<DoStmt>(&Statement))
    return Loop->getBody();
  // The body is the last child of the others.
  return isa<ForStmt, WhileStmt, CXXForRangeStmt>(Statement)
             ? *std::next(Statement.child_begin(),
                          std::distance(Statement.child_begin(), Statement.child_end()) - 1)
             : nullptr;
}

namespace {

/// The statements of one function in the order of its text, parents first.
class Positions {
public:
  explicit Positions(const FunctionDecl &Function) {
    SmallVector<const Stmt *> Waiting{Function.getBody()};
    while (!Waiting.empty()) {
      const Stmt *Next = Waiting.pop_back_val();
      if (!Next)
        continue;
      Index.try_emplace(Next, All.size());
      All.push_back(Next);
      const size_t First = Waiting.size();
      llvm::append_range(Waiting, Next->children());
      std::reverse(Waiting.begin() + First, Waiting.end());
    }
  }
  size_t begin(const Stmt &Part) const { return Index.lookup(&Part); }
  size_t end(const Stmt &Part) const {
    size_t Size = 0;
    forEachStmt(&Part, [&](const Stmt &) { ++Size; });
    return begin(Part) + Size;
  }

  std::vector<const Stmt *> All;

private:
  llvm::DenseMap<const Stmt *, size_t> Index;
};

} // namespace

// An operand that is evaluated, and waits for the others, while `Event` runs.
static bool waitsInAnOperand(HandleFlow &Flow, const FunctionDecl &Function, const Expr &Event,
                             const ParentMap &Parents) {
  for (const Stmt *Inner = &Event, *Outer = Parents.getParent(Inner);
       isa_and_nonnull<Expr>(Outer) && !isa<LambdaExpr>(Outer);
       Outer = Parents.getParent(Inner = Outer)) {
    const auto *Operator = dyn_cast<CXXOperatorCallExpr>(Outer);
    const auto *Binary = dyn_cast<BinaryOperator>(Outer);
    // The right side of an assignment comes first.
    if ((Binary && Binary->isAssignmentOp() && Binary->getRHS() == Inner) ||
        (Operator && Operator->isAssignmentOp() && Operator->getArg(1) == Inner))
      continue;
    for (const Stmt *Other : Outer->children())
      if (Other != Inner && isa_and_nonnull<Expr>(Other) &&
          Flow.depthsOf(cast<Expr>(*Other), Function))
        return true;
  }
  return false;
}

// A variable of `Function` that holds a handle while `Event` runs, and is used after.
static std::string heldAcross(HandleFlow &Flow, const FunctionDecl &Function, const Expr &Event) {
  const std::string Where = " in " + quoted(Function);
  const ParentMap Parents(Function.getBody());
  if (waitsInAnOperand(Flow, Function, Event, Parents))
    return "another operand" + Where;

  const Positions Order(Function);
  const size_t Begin = Order.begin(Event), End = Order.end(Event);
  const bool Jumps = llvm::any_of(Order.All, llvm::IsaPred<LabelStmt>);
  // What is declared before a loop's body may be used again on the next trip.
  const auto IsRepeated = [&](size_t Declared, size_t Used) {
    for (const Stmt *Outer = &Event; Outer; Outer = Parents.getParent(Outer))
      if (const Stmt *Body = bodyOfLoop(*Outer)) {
        const auto *Range = dyn_cast<CXXForRangeStmt>(Outer);
        if (Declared < Order.begin(Range ? *Range->getLoopVarStmt() : *Body) &&
            Used > Order.begin(*Outer))
          return true;
      }
    return false;
  };
  llvm::DenseMap<const Decl *, size_t> Declared;
  for (const auto [Position, Part] : llvm::enumerate(Order.All)) {
    if (const auto *Declarations = dyn_cast<DeclStmt>(Part))
      for (const Decl *Each : Declarations->decls())
        Declared[Each] = Declarations->isSingleDecl() ? Order.end(*Part) - 1 : Position;
    const auto *Name = dyn_cast<DeclRefExpr>(Part);
    if ((!Name && !isa<CXXThisExpr>(Part)) || !Flow.depthsOf(cast<Expr>(*Part), Function))
      continue;
    const ValueDecl *Variable = Name ? Name->getDecl() : nullptr;
    if (const auto *Binding = dyn_cast_or_null<BindingDecl>(Variable))
      Variable = Binding->getDecomposedDecl();
    const bool IsCaptured = Name && Name->refersToEnclosingVariableOrCapture();
    const size_t Since = Declared.lookup(Variable);
    if (Since <= Begin && (Position >= End || Jumps || IsCaptured || IsRepeated(Since, Position)))
      return (!Name                           ? "'this'"
              : Name->getDecl()->isImplicit() ? "a loop"
                                              : "'" + Name->getDecl()->getNameAsString() + "'") +
             Where;
  }
  return "";
}

void ElementHandles::findCallers() {
  Callers.emplace();
  for (const FunctionDecl *Function : Users.definitions())
    if (!Function->isDependentContext())
      forEachPart(*Function, [&](const Stmt &Part) {
        for (const FunctionDecl *Callee : Users.definitionsRunBy(Part))
          (*Callers)[Callee].emplace_back(Function, &cast<Expr>(Part));
      });
}

std::string ElementHandles::staleIn(HandleFlow &Flow, const FunctionDecl &Function,
                                    const Expr &Copy) {
  if (!Callers)
    findCallers();
  llvm::SetVector<Call> Chain;
  Chain.insert({&Function, &Copy});
  for (size_t Next = 0; Next < Chain.size(); ++Next) {
    const auto [Caller, Event] = Chain[Next];
    // An algorithm holds its iterators while it calls back.
    if (const auto Library = asStdCall(Event); Library && Event != &Copy)
      for (const Expr *Argument : Library->Arguments)
        if (Flow.depthsOf(*Argument, *Caller) || Flow.isSource(*Argument))
          return "'std::" + Library->Name + "'";
    if (std::string Handle = heldAcross(Flow, *Caller, *Event); !Handle.empty())
      return Handle;
    Chain.insert((*Callers)[Caller].begin(), (*Callers)[Caller].end());
  }
  return "";
}

std::string ElementHandles::staleAfter(const FunctionDecl &Function, const Expr &Copy,
                                       QualType Owner) {
  std::string Handle;
  anyClassIn(Owner, Reach::Elements, [&](const CXXRecordDecl &Class) {
    const QualType Type = tagType(Class);
    // A move need not keep a string's characters in place.
    if (!isContainer(Type) || isStdClass(Type, "basic_string"))
      return false;
    HandleFlow &Flow =
        Flows.try_emplace({spellingOf(Type), spellingOf(Owner)}, Users, Type, Owner).first->second;
    if (const FieldDecl *Field = fieldPointingInto(Users, Type))
      Handle = "'" + Field->getQualifiedNameAsString() + "'";
    else if (const NamedDecl *Storer = Flow.storedBy())
      Handle = "what '" + Storer->getQualifiedNameAsString() + "' stores";
    else
      Handle = staleIn(Flow, Function, Copy);
    return !Handle.empty();
  });
  return Handle;
}

} // namespace unstep
