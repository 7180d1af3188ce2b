#ifndef UNSTEP_BENCH_GENERATED_HPP
#define UNSTEP_BENCH_GENERATED_HPP

#include "handlers.h"

#include "bench_chosen.h"
#include "bench_journalled.h"

#include <memory>

using owned_tape = std::unique_ptr<unstep_tape, decltype(&unstep_tape_free)>;
inline owned_tape new_tape() { return {unstep_tape_new(), unstep_tape_free}; }

#endif
