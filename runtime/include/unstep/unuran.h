/* Makes UNU.RAN's generators reversible: see docs/unuran.md.
 * All of it is in this header, so that libunstep never links UNU.RAN. */
#ifndef UNSTEP_UNURAN_H
#define UNSTEP_UNURAN_H

#include <string.h>
#include <unstep/internal/fail.h>
#include <unstep/rng.h>
#include <unuran.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Weak, so that it has one address in the whole program: that marks a source as ours. */
double unstep_internal_unuran_draw(void *rng);
/* NOLINTNEXTLINE(misc-definitions-in-headers) */
__attribute__((weak, visibility("default"))) double unstep_internal_unuran_draw(void *rng) {
  return unstep_mrg31k3p_next((unstep_mrg31k3p *)rng);
}

/* The engine behind a source, or NULL. UNU.RAN has no call for this, but its source begins with the
 * two arguments of unur_urng_new; attaching checks that it does. */
static inline unstep_mrg31k3p *unstep_internal_unuran_behind(const UNUR_URNG *source) {
  struct {
    double (*draw)(void *);
    unstep_mrg31k3p *rng;
  } start;
  memcpy(&start, source, sizeof start);
  return start.draw == unstep_internal_unuran_draw ? start.rng : NULL;
}

/* Whether a method keeps nothing from one sample that changes the next, or can be made so. Those
 * left out adapt with no way to stop them (AROU, ARS, MVTDR), are Markov chains (GIBBS, HITRO), or
 * run generators or code that cannot be seen from here (EMPK, MIXT, NORTA, CEXT, DEXT). */
static inline int unstep_internal_unuran_is_known(unsigned method) {
  static const unsigned known[] = {UNUR_METH_CSTD,  UNUR_METH_DARI, UNUR_METH_DAU,   UNUR_METH_DGT,
                                   UNUR_METH_DSROU, UNUR_METH_DSS,  UNUR_METH_DSTD,  UNUR_METH_EMPL,
                                   UNUR_METH_HINV,  UNUR_METH_HIST, UNUR_METH_HRB,   UNUR_METH_HRD,
                                   UNUR_METH_HRI,   UNUR_METH_ITDR, UNUR_METH_MVSTD, UNUR_METH_NINV,
                                   UNUR_METH_NROU,  UNUR_METH_PINV, UNUR_METH_SROU,  UNUR_METH_SSR,
                                   UNUR_METH_TABL,  UNUR_METH_TDR,  UNUR_METH_UNIF,  UNUR_METH_UTDR,
                                   UNUR_METH_VEMPK, UNUR_METH_VNROU};
  for (size_t i = 0; i < sizeof known / sizeof *known; i++)
    if (known[i] == method)
      return 1;
  return 0;
}

/* Two of CSTD's normal samplers make a pair, and keep half for a call that draws nothing. */
static inline int unstep_internal_unuran_keeps_half(const UNUR_GEN *gen, UNUR_URNG *source) {
  const unstep_mrg31k3p *rng = unstep_internal_unuran_behind(source);
  UNUR_GEN *copy = unur_gen_clone(gen);
  int keeps = copy == NULL;
  for (int i = 0; i < 2 && !keeps; i++) {
    const uint64_t before = unstep_mrg31k3p_position(rng);
    unur_chg_urng(copy, source);
    unur_sample_cont(copy);
    keeps = unstep_mrg31k3p_position(rng) == before;
  }
  unur_free(copy);
  return keeps;
}

/* TDR and TABL tighten their hats as they sample. Lets them, and then ends it for good by
 * truncating to the domain that they have, which is UNU.RAN's only switch for that. */
static inline void unstep_internal_unuran_settle(UNUR_GEN *gen) {
  const int is_tdr = unur_get_method(gen) == UNUR_METH_TDR;
  for (int i = 0; i < 100000; i++) {
    if (is_tdr && !_unur_tdr_is_ARS_running(gen))
      return;
    unur_sample_cont(gen);
  }
  double low = 0;
  double high = 0;
  unur_distr_cont_get_truncated(unur_get_distr(gen), &low, &high);
  UNUR_ERROR_HANDLER *const handler = unur_set_error_handler_off(); /* it warns that it stops */
  (is_tdr ? unur_tdr_chg_truncated : unur_tabl_chg_truncated)(gen, low, high);
  unur_set_error_handler(handler);
}

/* Makes the generator draw from the engine, which is left where it was. Free the result with
 * unur_urng_free once the generator is done with. Returns NULL, and changes nothing, if the
 * generator's samples could not be undone. */
UNSTEP_REFUSED("attach generators at set-up, outside the handler")
static inline UNUR_URNG *unstep_unuran_attach(UNUR_GEN *gen, unstep_mrg31k3p *rng) {
  if (!gen || !rng || !unstep_internal_unuran_is_known(unur_get_method(gen)))
    return NULL;
  const unsigned method = unur_get_method(gen);
  const unstep_mrg31k3p before = *rng;
  UNUR_URNG *source = unur_urng_new(unstep_internal_unuran_draw, rng);
  if (unstep_internal_unuran_behind(source) != rng ||
      (method == UNUR_METH_CSTD && unstep_internal_unuran_keeps_half(gen, source))) {
    unur_urng_free(source);
    source = NULL;
  } else {
    unur_chg_urng(gen, source); /* also its auxiliary stream, and those of its own generators */
    if (method == UNUR_METH_TDR || method == UNUR_METH_TABL)
      unstep_internal_unuran_settle(gen);
  }
  *rng = before;
  return source;
}

/* The engine that the generator was attached to. Stops with a message if there is none. */
UNSTEP_PURE static inline unstep_mrg31k3p *unstep_unuran_engine(UNUR_GEN *gen) {
  if (!gen)
    unstep_fail("a UNU.RAN generator is NULL");
  const UNUR_URNG *source = unur_get_urng(gen);
  const UNUR_URNG *auxiliary = unur_get_urng_aux(gen);
  unstep_mrg31k3p *rng = unstep_internal_unuran_behind(source);
  if (!rng || (auxiliary && auxiliary != source))
    unstep_fail("the UNU.RAN generator %s does not draw from a reversible engine alone: call "
                "unstep_unuran_attach on it, and check that the result is not NULL",
                unur_get_genid(gen));
  return rng;
}

#ifdef __cplusplus
}
#endif
#endif
