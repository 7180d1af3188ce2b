/* What UNU.RAN's functions do when an event handler calls them. Read by unstep, never compiled. */
#pragma unstep override
#include <unstep/unuran.h>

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
