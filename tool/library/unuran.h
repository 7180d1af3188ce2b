/* What UNU.RAN's functions do when an event handler calls them. Read by unstep, never compiled. */
#pragma unstep override
#include <unstep/unuran.h>

/* A handler's source may include UNU.RAN's header alone. */
UNSTEP_STEPS_BACK(unstep_mrg31k3p) double unstep_mrg31k3p_prev(unstep_mrg31k3p *rng);
UNSTEP_JUMPS(unstep_mrg31k3p) void unstep_mrg31k3p_jump(unstep_mrg31k3p *rng, int64_t n);
UNSTEP_POSITION(unstep_mrg31k3p) uint64_t unstep_mrg31k3p_position(const unstep_mrg31k3p *rng);

/* An attached generator changes nothing but its engine. */
UNSTEP_DRAWS(unstep_mrg31k3p, unstep_unuran_engine(generator), any)
double unur_sample_cont(UNUR_GEN *generator);

UNSTEP_DRAWS(unstep_mrg31k3p, unstep_unuran_engine(generator), any)
int unur_sample_discr(UNUR_GEN *generator);

UNSTEP_DRAWS(unstep_mrg31k3p, unstep_unuran_engine(generator), any)
UNSTEP_WRITES(vector, unur_get_dimension(generator) * sizeof(double))
int unur_sample_vec(UNUR_GEN *generator, double *vector);

UNSTEP_NO_EFFECT int unur_get_dimension(const UNUR_GEN *generator);
UNSTEP_NO_EFFECT double unur_quantile(UNUR_GEN *generator, double U);
