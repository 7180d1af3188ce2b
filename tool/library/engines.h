/* How MRG31k3p steps back, for a source that draws from it through a library and so may not include
 * <unstep/rng.h>. Read by unstep, never compiled. */
#pragma unstep override
#include <unstep/rng.h>

UNSTEP_STEPS_BACK(unstep_mrg31k3p) double unstep_mrg31k3p_prev(unstep_mrg31k3p *rng);
UNSTEP_JUMPS(unstep_mrg31k3p) void unstep_mrg31k3p_jump(unstep_mrg31k3p *rng, int64_t n);
UNSTEP_POSITION(unstep_mrg31k3p) uint64_t unstep_mrg31k3p_position(const unstep_mrg31k3p *rng);
