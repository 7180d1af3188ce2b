#include "effects/StdTable.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace unstep {

#define UNSTEP_ITERATORS "begin end rbegin rend "
#define UNSTEP_LOOKUPS UNSTEP_ITERATORS "find lower_bound upper_bound equal_range"
#define UNSTEP_SEQUENCE "push_back emplace_back pop_back insert emplace erase clear resize assign "
#define UNSTEP_FRONT "push_front emplace_front pop_front "
#define UNSTEP_TABLE "insert emplace emplace_hint try_emplace insert_or_assign [] erase clear "

static const StdFamily Families[] = {
    {StdFamily::Sequence, "vector", "vector", "[] at front back", UNSTEP_ITERATORS "data",
     UNSTEP_SEQUENCE "reserve shrink_to_fit", "flip"},
    {StdFamily::Sequence, "deque", "deque", "[] at front back", UNSTEP_ITERATORS,
     UNSTEP_SEQUENCE UNSTEP_FRONT "shrink_to_fit", ""},
    {StdFamily::Sequence, "basic_string", "string", "[] at front back", UNSTEP_ITERATORS "data",
     "+= append push_back pop_back insert erase replace clear resize assign reserve shrink_to_fit",
     ""},
    {StdFamily::Sequence, "queue stack priority_queue", "adaptors", "front back top", "",
     "push emplace pop", ""},
    {StdFamily::Nodes, "list", "list", "front back", UNSTEP_ITERATORS,
     UNSTEP_SEQUENCE UNSTEP_FRONT "splice merge remove remove_if unique reverse sort", ""},
    {StdFamily::Nodes, "forward_list", "objects", "front", "begin end", "",
     UNSTEP_FRONT "clear resize remove remove_if unique reverse sort"},
    {StdFamily::Nodes, "map multimap set multiset", "associative", "at", UNSTEP_LOOKUPS,
     UNSTEP_TABLE, ""},
    {StdFamily::Hashed, "unordered_map unordered_multimap unordered_set unordered_multiset",
     "associative", "at", UNSTEP_LOOKUPS, UNSTEP_TABLE "reserve rehash", ""},
    {StdFamily::Unique, "unique_ptr", "ownership", "", "", "reset release", ""},
    {StdFamily::Shared, "shared_ptr", "ownership", "", "", "reset", ""},
    {StdFamily::Value, "weak_ptr enable_shared_from_this", "objects", "",
     "shared_from_this weak_from_this", "", "reset"},
    {StdFamily::Value, "array", "objects", "[] at front back", UNSTEP_ITERATORS "data", "", "fill"},
    {StdFamily::Value, "optional", "wrappers", "* value", "->", "reset emplace", ""},
    {StdFamily::Value, "variant", "objects", "", "", "", "emplace"},
    {StdFamily::Value, "bitset", "objects", "", "[]", "", "set reset flip &= |= ^= <<= >>="},
    {StdFamily::Value, "basic_string_view", "objects", "", "", "", "remove_prefix remove_suffix"},
    {StdFamily::Value, "complex duration time_point", "objects", "", "", "",
     "+= -= *= /= %= ++ -- real imag"},
    {StdFamily::Value,
     "pair tuple span subrange initializer_list reference_wrapper numeric_limits allocator "
     "char_traits nullopt_t monostate integral_constant piecewise_construct_t in_place_t "
     "type_info type_index hash less greater less_equal greater_equal equal_to not_equal_to "
     "plus minus multiplies divides modulus negate logical_and logical_or logical_not bit_and "
     "bit_or bit_xor strong_ordering weak_ordering partial_ordering default_delete exception "
     "logic_error invalid_argument domain_error length_error out_of_range runtime_error "
     "range_error overflow_error underflow_error bad_alloc bad_cast bad_optional_access "
     "bad_variant_access seed_seq",
     "objects", "", "", "", ""},
    {StdFamily::Random,
     "linear_congruential_engine mersenne_twister_engine subtract_with_carry_engine "
     "discard_block_engine independent_bits_engine shuffle_order_engine clcg4 mrg31k3p",
     "random", "", "native", "() discard", "seed prev jump"},
    {StdFamily::Stream,
     "ios_base basic_ios basic_ostream basic_istream basic_iostream basic_ofstream "
     "basic_ostringstream basic_istringstream basic_stringstream",
     "streams", "", "", "<< put write flush width precision fill flags setf unsetf", ""},
};
static const StdFamily Distributions{StdFamily::Random, "", "random", "", "", "()", "reset param"};
static const StdFamily Iterators{StdFamily::Iterator, "", "objects", "", "", "", "++ -- += -="};
static const StdFamily Bits{StdFamily::Bit, "", "bits", "", "", "= flip", ""};
static const StdFamily Values{StdFamily::Value, "", "objects", "", "", "", ""};

static const std::pair<StdRole, StringRef> Roles[] = {
    {StdRole::Reads,
     "== != < > <= >= <=> + - * / % & | ^ ~ min max minmax clamp addressof launder as_const "
     "ref cref get_if holds_alternative visit apply begin end cbegin cend rbegin rend crbegin "
     "crend size ssize empty data next prev distance make_pair make_tuple make_optional "
     "forward_as_tuple make_reverse_iterator back_inserter front_inserter inserter "
     "make_move_iterator to_string stoi stol stoll stoul stoull stof stod stold abs norm arg "
     "conj polar real imag duration_cast static_pointer_cast dynamic_pointer_cast "
     "const_pointer_cast bit_cast setw setprecision setfill setbase setiosflags resetiosflags "
     "all_of any_of none_of for_each for_each_n count count_if find find_if find_if_not "
     "find_end find_first_of adjacent_find mismatch equal search search_n is_permutation "
     "is_partitioned partition_point is_sorted is_sorted_until is_heap is_heap_until "
     "lower_bound upper_bound equal_range binary_search includes min_element max_element "
     "minmax_element lexicographical_compare accumulate reduce inner_product transform_reduce "
     "strchr strrchr strstr strpbrk memchr \"\"s \"\"sv"},
    {StdRole::Element, "get"},
    {StdRole::Moves, "forward move_if_noexcept"},
    {StdRole::Swaps, "swap"},
    {StdRole::Exchanges, "exchange advance"},
    {StdRole::Ties, "tie"},
    {StdRole::Creates, "make_unique make_shared"},
    {StdRole::Rearranges,
     "sort stable_sort partial_sort nth_element inplace_merge reverse rotate shuffle partition "
     "stable_partition remove remove_if unique make_heap push_heap pop_heap sort_heap "
     "iter_swap swap_ranges next_permutation prev_permutation erase erase_if"},
    {StdRole::Overwrites, "fill generate iota replace replace_if"},
    {StdRole::Outputs,
     "copy copy_if copy_n copy_backward move_backward transform reverse_copy rotate_copy "
     "remove_copy remove_copy_if replace_copy replace_copy_if merge set_union set_intersection "
     "set_difference set_symmetric_difference partial_sum adjacent_difference inclusive_scan "
     "exclusive_scan unique_copy sample"},
    {StdRole::OutputsFirst, "fill_n generate_n"},
    {StdRole::Prints, "<< endl flush"},
    {StdRole::Scans, ">> getline"},
    {StdRole::Draws, "generate_canonical"},
};

bool isListed(StringRef List, StringRef Name) {
  return !Name.empty() && llvm::is_contained(llvm::split(List, ' '), Name);
}

std::string listedName(const NamedDecl &Declaration) {
  if (const auto *Function = dyn_cast<FunctionDecl>(&Declaration)) {
    if (Function->isOverloadedOperator())
      return getOperatorSpelling(Function->getOverloadedOperator());
    if (const IdentifierInfo *Suffix = Function->getLiteralIdentifier())
      return "\"\"" + Suffix->getName().str();
  }
  return Declaration.getIdentifier() ? Declaration.getName().str() : "";
}

static StringRef outermostNamespace(const Decl &Declaration) {
  StringRef Name;
  for (const DeclContext *In = Declaration.getDeclContext(); In; In = In->getParent())
    if (const auto *Space = dyn_cast<NamespaceDecl>(In))
      Name = Space->getName();
  return Name;
}

bool isInOwnRuntime(const Decl &Declaration) { return outermostNamespace(Declaration) == "unstep"; }

bool isInStd(const Decl &Declaration) {
  const StringRef Outermost = outermostNamespace(Declaration);
  if (Outermost == "unstep")
    return true;
  // A specialisation of std::hash is the user's.
  return (Outermost == "std" || Outermost.starts_with("__")) &&
         Declaration.getASTContext().getSourceManager().isInSystemHeader(Declaration.getLocation());
}

bool isStdClass(QualType Type, StringRef Names) {
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  return Class && isInStd(*Class) && isListed(Names, listedName(*Class));
}

static bool declares(const CXXRecordDecl &Class, OverloadedOperatorKind Operator) {
  return !Class.lookup(Class.getASTContext().DeclarationNames.getCXXOperatorName(Operator)).empty();
}

const StdFamily *familyOf(QualType Type) {
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  if (!Class || !isInStd(*Class))
    return nullptr;
  const std::string Name = listedName(*Class);
  for (const StdFamily &Family : Families)
    if (isListed(Family.Classes, Name))
      return &Family;
  if (StringRef(Name).ends_with("distribution"))
    return &Distributions;
  if (Name == "param_type" || StringRef(Name).ends_with("parameters") || Name == "density_table")
    return &Values;
  if (!(Class = Class->getDefinition()))
    return nullptr;

  // The standard names neither the containers' iterators nor the references to bits.
  if (!Class->lookup(&Class->getASTContext().Idents.get("flip")).empty())
    return &Bits;
  const bool Transfers = StringRef(Name).contains("stream") || StringRef(Name).contains("insert") ||
                         Name == "move_iterator";
  if (declares(*Class, OO_PlusPlus))
    return Transfers || !Class->hasTrivialDestructor() ? nullptr : &Iterators;
  // The same goes for tags, and for what manipulators return. One that can be called may do
  // anything.
  const bool IsTag = (Class->isAggregate() || Class->isEmpty()) && Class->isTriviallyCopyable();
  return IsTag && !declares(*Class, OO_Call) ? &Values : nullptr;
}

StdRole roleOf(StringRef Name) {
  for (const auto &[Role, Names] : Roles)
    if (isListed(Names, Name))
      return Role;
  return StdRole::Unknown;
}

std::string rangedStandIn(StringRef Name) {
  if (isListed("sort stable_sort make_heap push_heap pop_heap sort_heap", Name))
    return "ranged_ordering";
  if (isListed("unique remove remove_if partition stable_partition", Name))
    return "ranged_matching";
  return isListed("reverse rotate shuffle fill generate", Name) ? "ranged_" + Name.str() : "";
}

StdRole roleOf(const FunctionDecl &Function) {
  const std::string Name = listedName(Function);
  if (Name == "move")
    return Function.getNumParams() == 1 ? StdRole::Moves : StdRole::Outputs;
  // What these write is told by the descriptions of their namesakes in C.
  if (isListed("modf frexp", Name))
    return StdRole::Reads;
  const auto IsNumber = [](QualType Type) { return Type->isArithmeticType(); };
  if (Function.getNumParams() && IsNumber(Function.getReturnType()) &&
      llvm::all_of(Function.parameters(),
                   [&](const ParmVarDecl *Each) { return IsNumber(Each->getType()); }))
    return StdRole::Reads;
  return roleOf(Name);
}

} // namespace unstep
