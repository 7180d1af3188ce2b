#include "effects/Footprint.h"

#include "frontend/Syntax.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclCXX.h"

using namespace clang;

namespace unstep {

Footprints::Footprints(const Program &Whole) : Whole(Whole) {
  for (const Source *Each : Whole.sources())
    TypesAreTrusted &= Each->StrictAliasing;
}

unsigned Footprints::number(StringRef Name) {
  return Numbers.try_emplace(Name, Numbers.size() + 1).first->second;
}

static bool isByte(QualType Type) {
  return Type->isCharType() || Type->isVoidType() || Type->isStdByteType();
}

// Types that C lets alias, and some that programs believe it does, share a number.
unsigned Footprints::numberOf(QualType Type, const ASTContext &AST) {
  const clang::Type *Key = Type.getCanonicalType().getTypePtr();
  if (const unsigned Known = TypeNumbers.lookup(Key))
    return Known;
  TypeFacts Facts;
  auto AddPart = [&](QualType Part) {
    const unsigned Number = numberOf(Part, AST);
    const TypeFacts &Inner = Types[Number];
    Facts.Parts.insert(Number);
    Facts.Parts.insert(Inner.Parts.begin(), Inner.Parts.end());
    Facts.HasRawBytes |= Inner.HasRawBytes;
  };
  std::string Name;
  if (Key->isArrayType()) {
    const QualType Element = AST.getBaseElementType(Type);
    if (!isByte(Element))
      return numberOf(Element, AST);
    Name = "bytes";
    Facts.HasRawBytes = true;
  } else if (const RecordDecl *Record = Key->getAsRecordDecl()) {
    Name = "record " + recordName(*Record);
    if ((Record = Record->getDefinition())) {
      for (const FieldDecl *Field : Record->fields())
        AddPart(Field->getType());
      if (const auto *Class = dyn_cast<CXXRecordDecl>(Record))
        for (const CXXBaseSpecifier &Base : Class->bases())
          AddPart(Base.getType());
    }
  } else if (const auto *Complex = Key->getAs<ComplexType>()) {
    return numberOf(Complex->getElementType(), AST);
  } else if (const auto *Vector = Key->getAs<VectorType>()) {
    return numberOf(Vector->getElementType(), AST);
  } else if (Key->isIntegralOrEnumerationType() || Key->isFloatingType()) {
    Name = (Key->isFloatingType() ? "real " : "integer ") +
           std::to_string(sizeOf(Type, AST).value_or(0));
  } else {
    Name = "pointer";
  }
  const unsigned Number = number(Name);
  TypeFacts &Known = Types[Number];
  Known.Parts.insert(Facts.Parts.begin(), Facts.Parts.end());
  Known.HasRawBytes |= Facts.HasRawBytes;
  return TypeNumbers[Key] = Number;
}

void Footprints::notePunned(QualType Type, const ASTContext &AST) {
  Punned.insert(numberOf(Type, AST));
}

static bool mayAliasAnything(QualType Type) {
  for (const auto *Alias = Type->getAs<TypedefType>(); Alias;
       Alias = Alias->desugar()->getAs<TypedefType>())
    if (Alias->getDecl()->hasAttr<MayAliasAttr>())
      return true;
  const TagDecl *Tag = Type->getAsTagDecl();
  return Tag && Tag->hasAttr<MayAliasAttr>();
}

// Of a place that a pointer leads to.
bool Footprints::isPunned(const Term &Place) {
  if (!TypesAreTrusted || Place.Type->isVectorType() || mayAliasAnything(Place.Type) ||
      isByte(Place.AST->getBaseElementType(Place.Type)) || Whole.isPunned(Place.Type) ||
      Punned.contains(numberOf(Place.Type, *Place.AST)))
    return true;
  if (Place.Operands.empty())
    return false;
  // A cast that leads from a pointer of another type, if only by way of `void *`.
  const Term *Pointer = bare(Place.operand());
  while ((Pointer->Is == Term::Cast || Pointer->Is == Term::Binary) &&
         Pointer->operand()->Type->isPointerType()) {
    Pointer = bare(Pointer->operand());
    const QualType Pointee = Pointer->Type->getPointeeType();
    const CXXRecordDecl *From = Pointee.isNull() ? nullptr : Pointee->getAsCXXRecordDecl(),
                        *To = Place.Type->getAsCXXRecordDecl();
    if (From && To && From->hasDefinition() && From->isDerivedFrom(To))
      continue;
    if (!Pointee.isNull() && !isByte(Pointee) && !isSameType(Pointee, Place.Type))
      return true;
  }
  return false;
}

static bool isSameThroughout(const Term *Pointer) {
  return !anyPart(Pointer, [](const Term *Part) {
    return Part->Is == Term::Unknown || Part->Is == Term::Call || Part->Is == Term::Pasted ||
           (Part->Is == Term::Local && !Part->IsParameter && !Part->definition()) ||
           (Part->Is == Term::Load && !Part->operand()->Where.neverChanges());
  });
}

void Footprints::addRoot(Footprint &Made, const Term &Root) {
  if (const VarDecl *Variable = Root.Is == Term::Object ? Root.variable() : nullptr) {
    const bool IsLocal = Variable->hasLocalStorage();
    Made.Variable = number(IsLocal ? std::to_string(uintptr_t(Variable)) : linkName(*Variable));
    Made.IsAddressed = IsLocal || Whole.isAddressed(*Variable);
    return;
  }
  // An index may run past the end of a row, so two rows are not told apart.
  if ((Root.Is != Term::Deref && Root.Is != Term::Element) || Root.Type->isArrayType())
    return;
  const Term *Base = bare(Root.operand());
  std::optional<int64_t> Offset = Root.Is == Term::Deref ? 0 : bare(Root.operand(1))->Number;
  if (Offset && Base->Is == Term::Binary && Base->Operator == "+" &&
      bare(Base->operand(1))->Number) {
    *Offset += *bare(Base->operand(1))->Number;
    Base = bare(Base->operand());
  }
  if (Offset && isSameThroughout(Base)) {
    Made.Base = Base;
    Made.Offset = *Offset;
  }
}

const Footprint *Footprints::of(const Term *Place) {
  if (const Footprint *Known = OfTerm.lookup(Place))
    return Known;
  SmallVector<const Term *> Path;
  for (const Term *Part = bare(Place); Part; Part = enclosing(Part))
    Path.push_back(Part);
  const Term *Reached = Path.pop_back_val();
  Footprint Made;
  addRoot(Made, *Reached);
  const bool IsTyped = Reached->Is == Term::Object || !isPunned(*Reached);
  if (!IsTyped && (!Made.Base || isByte(Reached->Type)))
    return OfTerm[Place] = anything();

  for (const Term *Part : llvm::reverse(Path)) {
    if (Part->Is == Term::Member) {
      const RecordDecl &Record = *cast<FieldDecl>(Part->Declaration)->getParent();
      if (Record.isUnion())
        break;
      Made.Legs.push_back({number("record " + recordName(Record)),
                           cast<FieldDecl>(Part->Declaration)->getFieldIndex() + 1, std::nullopt});
    } else if (isByte(Part->Type)) {
      break;
    } else {
      const bool IsPlain = Part->Is == Term::Element && bare(Part->operand())->Is == Term::Decay;
      // Programs index past the end of an inner array, into the next row.
      if (!Made.Legs.empty() && !Made.Legs.back().Record)
        Made.Legs.back().Index.reset();
      const bool IsInner = !Made.Legs.empty() && !Made.Legs.back().Record;
      Made.Legs.push_back(
          {0, 0, IsPlain && !IsInner ? bare(Part->operand(1))->Number : std::nullopt});
    }
    Reached = Part;
  }
  Made.Type = IsTyped ? numberOf(Reached->Type, *Reached->AST) : 0;
  return OfTerm[Place] = intern(std::move(Made));
}

const Footprint *Footprints::from(const Term *Place) {
  Footprint Made;
  Made.Variable = of(Place)->Variable;
  Made.IsAddressed = of(Place)->IsAddressed;
  return intern(std::move(Made));
}

const Footprint *Footprints::ofElements(const Term *Place) {
  Footprint Made = *outside(of(Place));
  if (!Made.Legs.empty())
    Made.Legs.back().Index.reset();
  return intern(std::move(Made));
}

const Footprint *Footprints::outside(const Footprint *Inside) {
  Footprint Made = *Inside;
  Made.Base = nullptr;
  Made.Offset = 0;
  if (!Made.Type && !Made.Variable)
    Made.Legs.clear();
  return intern(std::move(Made));
}

static bool partWays(ArrayRef<Footprint::Leg> First, ArrayRef<Footprint::Leg> Second) {
  for (auto [One, Other] : llvm::zip(First, Second)) {
    if (One.Record != Other.Record)
      return false;
    if (One.Field != Other.Field || (One.Index && Other.Index && One.Index != Other.Index))
      return true;
  }
  return false;
}

// Whether the largest object that `Inner` is known to be in could be part of `Outer`.
bool Footprints::holds(const Footprint &Outer, const Footprint &Inner) const {
  auto IsField = [](const Footprint::Leg &Leg) { return Leg.Record; };
  // A variable is part of no struct.
  if (Inner.Variable && llvm::any_of(Outer.Legs, IsField))
    return false;
  const auto Field = llvm::find_if(Inner.Legs, IsField);
  const unsigned Largest = Field == Inner.Legs.end() ? Inner.Type : Field->Record;
  const TypeFacts &Facts = Types.find(Outer.Type)->second;
  return Outer.Type == Largest || Facts.HasRawBytes || Facts.Parts.contains(Largest);
}

bool Footprints::mayOverlap(const Footprint *First, const Footprint *Second) const {
  if (First->Variable && Second->Variable)
    return First->Variable == Second->Variable && !partWays(First->Legs, Second->Legs);
  if (!First->IsAddressed || !Second->IsAddressed)
    return false;
  if (First->Base && Second->Base && isSame(First->Base, Second->Base))
    return First->Offset == Second->Offset && !partWays(First->Legs, Second->Legs);
  if (!First->Type || !Second->Type)
    return true;
  const ArrayRef<Footprint::Leg> Ours = First->Legs, Theirs = Second->Legs;
  for (size_t Our = 0; Our < Ours.size(); ++Our)
    for (size_t Their = 0; Their < Theirs.size(); ++Their)
      if (Ours[Our].Record && Ours[Our].Record == Theirs[Their].Record)
        return !partWays(Ours.drop_front(Our), Theirs.drop_front(Their));
  return holds(*First, *Second) || holds(*Second, *First);
}

} // namespace unstep
