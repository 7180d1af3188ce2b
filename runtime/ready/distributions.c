/* Makes each sampler an entry point. The build runs unstep on this file. */
#define UNSTEP_INTERNAL_SAMPLER UNSTEP_REVERSIBLE
#include <unstep/distributions.h>
