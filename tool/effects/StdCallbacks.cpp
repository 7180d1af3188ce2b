#include "effects/StdCallbacks.h"

#include "effects/CxxSyntax.h"
#include "effects/StdMovability.h"
#include "effects/StdReader.h"
#include "effects/StdTypes.h"
#include "frontend/Syntax.h"
#include "frontend/TagType.h"

#include "clang/AST/DeclTemplate.h"

using namespace clang;

namespace unstep {

// Null if the class has more than one that is used.
static const FunctionDecl *onlyCallOperator(const CXXRecordDecl &Class) {
  std::vector<const FunctionDecl *> Used;
  for (const NamedDecl *Each :
       Class.lookup(Class.getASTContext().DeclarationNames.getCXXOperatorName(OO_Call)))
    if (const auto *Template = dyn_cast<FunctionTemplateDecl>(Each))
      llvm::append_range(Used, Template->specializations());
    else if (const auto *Method = dyn_cast<FunctionDecl>(Each))
      Used.push_back(Method);
  llvm::erase_if(Used, [](const FunctionDecl *Each) { return !Each->isUsed(); });
  return Used.size() == 1 ? Used.front() : nullptr;
}

// The output replaces a temporary by an object of a derived class, which hides these operators.
static std::vector<NamedCallback> visitorsOf(const Program &Whole, const StdCall &Visit) {
  std::vector<NamedCallback> Found;
  const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(Visit.Arguments.front());
  const CXXRecordDecl *Class = Temporary ? Temporary->getType()->getAsCXXRecordDecl() : nullptr;
  if (!Class || !isUsers(*Class) || Class->isLambda() || Class->isEffectivelyFinal() ||
      !Class->isTriviallyCopyable() || !Class->hasSimpleCopyConstructor() ||
      Temporary->getType().isConstQualified())
    return Found;
  for (const CXXMethodDecl *Each : Class->methods())
    if (Each->getOverloadedOperator() == OO_Call && Each->isUsed() && Each->isInstance() &&
        !Each->getRefQualifier() && !Each->isVariadic() &&
        Each->getMinRequiredArguments() == Each->getNumParams())
      if (const FunctionDecl *Definition = resolve(Whole, *Each).Definition;
          Definition && !staysTemplate(*Definition))
        Found.push_back({Temporary->getSubExpr(), Each, Definition});
  return Found;
}

std::vector<NamedCallback> namedCallbacksOf(const Program &Whole, const Stmt &Statement) {
  std::vector<NamedCallback> Found;
  const auto Call = asStdCall(&Statement);
  if (Call && !Call->Object && Call->Name == "visit")
    return visitorsOf(Whole, *Call);
  if (!Call ||
      (Call->Object
           ? !isListed("remove_if unique sort merge", Call->Name)
           : isListed("apply invoke ref cref tie forward_as_tuple make_optional addressof == !=",
                      Call->Name)))
    return Found;
  for (const Expr *Argument : Call->Arguments) {
    const CXXRecordDecl *Class = Argument->getType()->getAsCXXRecordDecl();
    const FunctionDecl *Called = nullptr;
    if (!Class)
      Called = Argument->getType()->isMemberPointerType() ? nullptr : namedFunction(*Argument);
    else if (Argument->isPRValue() && isUsers(*Class) && !Class->isLambda() &&
             !Class->isEffectivelyFinal())
      Called = onlyCallOperator(*Class);
    if (const FunctionDecl *Definition = Called ? resolve(Whole, *Called).Definition : nullptr;
        Definition && !Called->isVariadic() && !staysTemplate(*Definition))
      Found.push_back({Argument, Called, Definition});
  }
  return Found;
}

bool StdReader::passTape(const StdCall &Call, const FunctionDecl &Called) {
  bool IsPassed = false;
  for (const NamedCallback &Each : namedCallbacksOf(Users.Whole, *Call.Syntax)) {
    if (!declaresSameEntity(Each.Declared, &Called))
      continue;
    StdChange Change{StdChange::PassTape, Call.Name == "visit" ? "taped_case" : "taped",
                     Each.Argument};
    Change.Callback = Each.Declared;
    addSite(*Call.Syntax, "callbacks", Change, nullptr, "the algorithm calls a journalling copy");
    IsPassed = true;
  }
  return IsPassed;
}

void StdReader::checkConstructor(const Expr &At, const CXXConstructorDecl &Constructor) {
  if (!keepsWhatItIsGiven(Users.Whole, Constructor))
    refuse(At, "cannot follow a std::unique_ptr into " + quoted(Constructor) +
                   ": let it move the pointer straight into a member");
}

// Whether the library gets the user's own function object, as by `for_each<It, F &>`.
static bool isLent(const StdCall &Call, const FunctionDecl &Operator) {
  return llvm::any_of(Call.Arguments, [&](const Expr *Each) {
    const CXXRecordDecl *Class = Each->getType()->getAsCXXRecordDecl();
    const auto *Owner = cast<CXXRecordDecl>(Operator.getDeclContext());
    return Each->isLValue() && Class && !Class->isLambda() &&
           !isListed("shuffle sample generate_canonical", Call.Name) &&
           (declaresSameEntity(Class, Owner) || Class->isDerivedFrom(Owner));
  });
}

void StdReader::readCallbacks(const Expr &Use, bool AllowsEffects) {
  const auto Call = asStdCall(&Use);
  for (const Expr *Argument : AllowsEffects ? Call->Arguments : ArrayRef<const Expr *>())
    if ((isStdClass(Argument->getType(), "reference_wrapper") ||
         (Argument->getType()->isMemberFunctionPointerType() && !namedFunction(*Argument))) &&
        !StringRef(Call->Name).starts_with("make_"))
      refuse(*Argument, "cannot undo what is done through this argument: pass a lambda");
  for (const UserCode::Conversion &Each : Users.conversionsIn(Use))
    checkConversion(Use, Each.From, Each.To);
  if (const ValueDecl *Defaulted = Contained.leakingDefault(Use))
    return refuse(
        Use,
        "cannot undo the effects of " +
            (isa<FieldDecl>(Defaulted)
                 ? "the default value of '" + Defaulted->getNameAsString() + "'"
                 : "a default argument") +
            ", which the standard library evaluates here: construct the object first, and pass it");
  if (const FunctionDecl *Leak = Contained.leakingTemporary(Use))
    return refuse(Use, "cannot undo the effects of " + quoted(*Leak) +
                           ", which the standard library calls here: move them into a function");
  for (const FunctionDecl *Called : Users.calledBy(Use)) {
    const auto *Method = dyn_cast<CXXMethodDecl>(Called);
    const auto *Constructor = dyn_cast<CXXConstructorDecl>(Called);
    if (Method && isStdClass(tagType(*Method->getParent()), "function"))
      return refuse(Use, "cannot tell what the std::function holds that the standard library calls "
                         "here: add the source that makes it");
    if (Constructor)
      checkConstructor(Use, *Constructor);
    // An algorithm works on its own copy of a function object.
    const bool IsCopy = AllowsEffects && Called->getOverloadedOperator() == OO_Call &&
                        !(Call && isListed("visit apply", Call->Name)) && !isLent(*Call, *Called);
    const bool IsLambda = Method && Method->getParent()->isLambda();
    // What the library assigns to, or draws from, is recorded whole.
    const bool IsRecorded =
        Method && (isMemberwise(Users.Whole, *Method) ||
                   (Call && Call->isOf(StdFamily::Random) && Call->Name == "()"));
    if (Contained.isContained(*Called, Constructor || IsCopy || IsRecorded))
      continue;
    if (!AllowsEffects || !(IsLambda || passTape(*Call, *Called))) {
      refuse(Use, "cannot undo the effects of " + (IsLambda ? "a lambda" : quoted(*Called)) +
                      ", which the standard library calls here" +
                      (Constructor     ? ": construct the object first, and pass it"
                       : AllowsEffects ? ": call it from a lambda"
                                       : ""));
      continue;
    }
    const QualType First = Called->getNumParams() ? Called->getParamDecl(0)->getType() : QualType();
    const bool Folds = isListed("accumulate reduce inner_product transform_reduce partial_sum "
                                "inclusive_scan exclusive_scan adjacent_difference",
                                Call->Name);
    if ((Folds && !First.isNull() && First->isReferenceType() &&
         !First->getPointeeType().isConstQualified()) ||
        (asInstanceMethod(Called) &&
         (!Method->isConst() || Method->getParent()->hasMutableFields()) &&
         ownsMemory(tagType(*Method->getParent()))))
      refuse(Use, "cannot undo a write to the algorithm's own copy of a value: take it by value, "
                  "or capture by reference");
  }
}

} // namespace unstep
