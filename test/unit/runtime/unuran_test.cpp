#include "engines.hpp"

#include <gtest/gtest.h>
#include <unstep/unuran.h>

#include <array>
#include <memory>
#include <vector>

namespace {

using generator = std::unique_ptr<UNUR_GEN, decltype(&unur_free)>;
using source = std::unique_ptr<UNUR_URNG, decltype(&unur_urng_free)>;

generator make(const char *recipe) { return {unur_str2gen(recipe), unur_free}; }

generator make(UNUR_DISTR *distribution, UNUR_PAR *(*method)(const UNUR_DISTR *)) {
  generator made(unur_init(method(distribution)), unur_free);
  unur_distr_free(distribution);
  return made;
}

source attach(const generator &gen, unstep_mrg31k3p &rng) {
  return {unstep_unuran_attach(gen.get(), &rng), unur_urng_free};
}

std::vector<std::array<double, 2>> samples(UNUR_GEN *gen) {
  std::vector<std::array<double, 2>> values(5001);
  const UNUR_DISTR *distribution = unur_get_distr(gen);
  for (auto &value : values)
    if (unur_get_dimension(gen) == 2)
      unur_sample_vec(gen, value.data());
    else
      value[0] = unur_distr_is_discr(distribution) ? unur_sample_discr(gen) : unur_sample_cont(gen);
  return values;
}

/// Putting the engine back must be all that it takes to get the same samples again.
void expect_reversible(const generator &gen) {
  ASSERT_TRUE(gen);
  const unstep_mrg31k3p start = mrg31k3p_api::stream(3);
  unstep_mrg31k3p rng = start;
  const source attached = attach(gen, rng);
  ASSERT_TRUE(attached);
  EXPECT_TRUE(rng == start);
  EXPECT_EQ(unstep_unuran_engine(gen.get()), &rng);
  const auto first = samples(gen.get());
  EXPECT_NE(samples(gen.get()), first);
  rng = start;
  EXPECT_TRUE(samples(gen.get()) == first);
}

TEST(Unuran, SamplesDependOnTheEngineAlone) {
  for (const char *recipe : {
           "normal() & method=tdr",
           "cauchy() & method=tdr; usedars=off; cpoints=5",
           "normal() & method=tdr; variant_gw; usedars=off; cpoints=3",
           "exponential() & method=tdr; variant_ia; c=0",
           "uniform() & method=tdr",
           "beta(2,3) & method=tabl; usedars=off; nstp=3",
           "normal() & method=tabl; variant_ia=off; boundary=(-9,9); usedars=off",
           "normal() & method=cstd",
           "gamma(5) & method=cstd",
           "normal() & method=hinv",
           "normal() & method=ninv",
           "normal() & method=pinv",
           "normal() & method=nrou",
           "normal() & method=srou",
           "normal() & method=ssr",
           "normal() & method=utdr",
           "gamma(0.5) & method=itdr",
           "cont; hr=\"1/(1+x)\" & method=hrb",
           "cont; hr=\"1/(1+x)\" & method=hrd",
           "cont; hr=\"1+x\" & method=hri",
           "cemp; data=(1,2,4,8) & method=empl",
           "cemp; hist_prob=(1,2,1); hist_domain=(0,3) & method=hist",
           "poisson(4) & method=dstd",
           "poisson(40) & method=dstd",
           "poisson(40) & method=dari",
           "poisson(40) & method=dsrou",
           "binomial(20,0.3) & method=dau",
           "binomial(20,0.3) & method=dgt",
           "binomial(20,0.3) & method=dss",
       }) {
    SCOPED_TRACE(recipe);
    expect_reversible(make(recipe));
  }
}

TEST(Unuran, VectorsDependOnTheEngineAlone) {
  expect_reversible(make(unur_distr_multinormal(2, nullptr, nullptr), unur_mvstd_new));
  expect_reversible(make(unur_distr_multinormal(2, nullptr, nullptr), unur_vnrou_new));
  const double points[] = {0, 1, 2, 0, 3, 5, 1, 1};
  UNUR_DISTR *observed = unur_distr_cvemp_new(2);
  unur_distr_cvemp_set_data(observed, points, 4);
  expect_reversible(make(observed, unur_vempk_new));
}

TEST(Unuran, SettlingKeepsATruncation) {
  const generator gen = make("beta(2,3) & method=tabl");
  UNUR_ERROR_HANDLER *const handler = unur_set_error_handler_off();
  unur_tabl_chg_truncated(gen.get(), 0.5, 0.75);
  unur_set_error_handler(handler);
  unstep_mrg31k3p rng = mrg31k3p_api::stream(0);
  const source attached = attach(gen, rng);
  for (const auto &value : samples(gen.get()))
    ASSERT_TRUE(value[0] >= 0.5 && value[0] <= 0.75) << value[0];
}

TEST(Unuran, RefusesWhatRemembersItsSamples) {
  for (const char *recipe :
       {"normal() & method=arou", "normal() & method=ars", "normal() & method=cstd; variant=1",
        "normal() & method=cstd; variant=2", "cemp; data=(1,2,4,8) & method=empk"}) {
    const generator gen = make(recipe);
    ASSERT_TRUE(gen) << recipe;
    const UNUR_URNG *before = unur_get_urng(gen.get());
    unstep_mrg31k3p rng = mrg31k3p_api::stream(0);
    EXPECT_FALSE(attach(gen, rng)) << recipe;
    EXPECT_EQ(unur_get_urng(gen.get()), before);
    EXPECT_TRUE(rng == mrg31k3p_api::stream(0));
  }
  unstep_mrg31k3p rng = mrg31k3p_api::stream(0);
  EXPECT_FALSE(attach(make(unur_distr_multinormal(2, nullptr, nullptr), unur_hitro_new), rng));
  EXPECT_EQ(unstep_unuran_attach(nullptr, &rng), nullptr);
}

TEST(UnuranDeathTest, StopsForAnotherSource) {
  const generator gen = make("normal() & method=tdr");
  EXPECT_DEATH(unstep_unuran_engine(gen.get()), "call unstep_unuran_attach");
  unstep_mrg31k3p rng = mrg31k3p_api::stream(0);
  const source attached = attach(gen, rng);
  unur_chgto_urng_aux_default(gen.get());
  EXPECT_DEATH(unstep_unuran_engine(gen.get()), "reversible engine alone");
}

} // namespace
