/* Ready-made NAME_forward, NAME_reverse and NAME_commit for each sampler, for programs that do not
 * run the tool: see docs/distributions.md. Link with -lunstep_distributions, before -lunstep. */
#ifndef UNSTEP_REVERSIBLE_DISTRIBUTIONS_H
#define UNSTEP_REVERSIBLE_DISTRIBUTIONS_H

#include <unstep/distributions.h>
#include <unstep/internal/distribution_calls.h>

#endif
