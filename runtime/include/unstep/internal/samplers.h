/* Internal: the samplers, written once. <unstep/distributions.h> includes this for each engine.
 *
 * Each takes a fixed number of draws, or is a single rejection loop whose trials do, and keeps
 * nothing between calls. That is what lets unstep undo them with no record. */
#ifdef UNSTEP_ENGINE

#define UNSTEP_DRAW(rng) UNSTEP_PRIVATE(open)(rng)
#define UNSTEP_DRAWS_FROM(engine, stream, count) UNSTEP_DRAWS(engine, stream, count)

/* Integers. */

/* Lemire's method, in the base of a digit. */
static inline uint64_t UNSTEP_PRIVATE(below)(UNSTEP_ENGINE *rng, uint32_t count) {
  for (;;) {
    const uint64_t product = UNSTEP_PRIVATE(digit)(rng) * count;
    const uint64_t rest = product % UNSTEP_INTERNAL_BASE;
    if (rest >= count || rest >= (uint32_t)UNSTEP_INTERNAL_BASE % count)
      return product / UNSTEP_INTERNAL_BASE;
  }
}

/* Three digits make a number of 93 bits. Without its lowest values, each 64-bit word comes from it
 * equally often; and without the lowest words, so does each remainder. */
static inline uint64_t UNSTEP_PRIVATE(up_to_wide)(UNSTEP_ENGINE *rng, uint64_t most) {
  for (;;) {
    const uint64_t base = UNSTEP_INTERNAL_BASE;
    const uint64_t high = UNSTEP_PRIVATE(digit)(rng);
    const uint64_t middle = UNSTEP_PRIVATE(digit)(rng);
    const uint64_t word = (high * base + middle) * base + UNSTEP_PRIVATE(digit)(rng);
    if (high > 1 || word >= base * base * base) {
      if ((most & (most + 1)) == 0)
        return word & most;
      if (word > most || word >= ~most % (most + 1))
        return word % (most + 1);
    }
  }
}

static inline uint64_t UNSTEP_PRIVATE(up_to)(UNSTEP_ENGINE *rng, uint64_t most) {
  if (most < UNSTEP_INTERNAL_BASE)
    return UNSTEP_PRIVATE(below)(rng, (uint32_t)most + 1);
  return UNSTEP_PRIVATE(up_to_wide)(rng, most);
}

UNSTEP_INTERNAL_SAMPLER int64_t UNSTEP_PUBLIC(uniform_int)(UNSTEP_ENGINE *rng, int64_t low,
                                                           int64_t high) {
  UNSTEP_INTERNAL_CHECK(uniform_int, low, high);
  return (int64_t)((uint64_t)low + UNSTEP_PRIVATE(up_to)(rng, (uint64_t)high - (uint64_t)low));
}

UNSTEP_INTERNAL_SAMPLER uint64_t UNSTEP_PUBLIC(bits)(UNSTEP_ENGINE *rng, int count) {
  UNSTEP_INTERNAL_CHECK(bits, count);
  return UNSTEP_PRIVATE(up_to)(rng, UINT64_MAX >> (64 - count));
}

UNSTEP_INTERNAL_SAMPLER int UNSTEP_PUBLIC(bernoulli)(UNSTEP_ENGINE *rng, double p) {
  UNSTEP_INTERNAL_CHECK(bernoulli, p);
  return UNSTEP_DRAW(rng) < p;
}

UNSTEP_INTERNAL_SAMPLER int64_t UNSTEP_PUBLIC(geometric)(UNSTEP_ENGINE *rng, double p) {
  UNSTEP_INTERNAL_CHECK(geometric, p);
  return (int64_t)(log(UNSTEP_DRAW(rng)) / unstep_internal_log_complement(p));
}

static inline int64_t UNSTEP_PRIVATE(large_poisson)(UNSTEP_ENGINE *rng, double mean) {
  for (;;) {
    const double u = UNSTEP_DRAW(rng);
    const int64_t k = unstep_internal_poisson_trial(mean, u, UNSTEP_DRAW(rng));
    if (k >= 0)
      return k;
  }
}

UNSTEP_INTERNAL_SAMPLER int64_t UNSTEP_PUBLIC(poisson)(UNSTEP_ENGINE *rng, double mean) {
  UNSTEP_INTERNAL_CHECK(poisson, mean);
  if (mean < UNSTEP_INTERNAL_SEARCH_LIMIT)
    return unstep_internal_poisson_search(mean, UNSTEP_DRAW(rng));
  return UNSTEP_PRIVATE(large_poisson)(rng, mean);
}

/* The choice of method rests on floating-point arithmetic, so it is made inside the trial. */
UNSTEP_INTERNAL_SAMPLER int64_t UNSTEP_PUBLIC(binomial)(UNSTEP_ENGINE *rng, int64_t trials,
                                                        double p) {
  UNSTEP_INTERNAL_CHECK(binomial, trials, p);
  for (;;) {
    const double u = UNSTEP_DRAW(rng);
    const int64_t k = unstep_internal_binomial_trial(trials, p, u, UNSTEP_DRAW(rng));
    if (k >= 0)
      return k;
  }
}

/* Real numbers by inversion. */

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(uniform)(UNSTEP_ENGINE *rng, double low, double high) {
  UNSTEP_INTERNAL_CHECK(uniform, low, high);
  return low + (high - low) * UNSTEP_DRAW(rng);
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(exponential)(UNSTEP_ENGINE *rng, double mean) {
  UNSTEP_INTERNAL_CHECK(exponential, mean);
  return -mean * log(UNSTEP_DRAW(rng));
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(laplace)(UNSTEP_ENGINE *rng, double location,
                                                      double scale) {
  UNSTEP_INTERNAL_CHECK(laplace, location, scale);
  const double u = 2 * UNSTEP_DRAW(rng) - 1;
  return location + scale * copysign(log(1 - fabs(u)), u);
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(rayleigh)(UNSTEP_ENGINE *rng, double sigma) {
  UNSTEP_INTERNAL_CHECK(rayleigh, sigma);
  return sigma * sqrt(-2 * log(UNSTEP_DRAW(rng)));
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(power)(UNSTEP_ENGINE *rng, double exponent) {
  UNSTEP_INTERNAL_CHECK(power, exponent);
  return unstep_internal_pow(UNSTEP_DRAW(rng), 1 / (exponent + 1));
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(reverse_power)(UNSTEP_ENGINE *rng, double exponent) {
  UNSTEP_INTERNAL_CHECK(reverse_power, exponent);
  const double logarithm = log(UNSTEP_DRAW(rng)) * (1 / (exponent + 1));
  return logarithm > -1.0 / 1024 ? -expm1(logarithm) : 1 - exp(logarithm);
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(triangular)(UNSTEP_ENGINE *rng, double low,
                                                         double mode, double high) {
  UNSTEP_INTERNAL_CHECK(triangular, low, mode, high);
  return unstep_internal_triangular_quantile(low, mode, high, UNSTEP_DRAW(rng));
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(rising)(UNSTEP_ENGINE *rng, double low, double high) {
  UNSTEP_INTERNAL_CHECK(rising, low, high);
  return low + (high - low) * sqrt(UNSTEP_DRAW(rng));
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(falling)(UNSTEP_ENGINE *rng, double low, double high) {
  UNSTEP_INTERNAL_CHECK(falling, low, high);
  return high - (high - low) * sqrt(UNSTEP_DRAW(rng));
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(weibull)(UNSTEP_ENGINE *rng, double shape,
                                                      double scale) {
  UNSTEP_INTERNAL_CHECK(weibull, shape, scale);
  return scale * unstep_internal_pow(-log(UNSTEP_DRAW(rng)), 1 / shape);
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(pareto)(UNSTEP_ENGINE *rng, double shape,
                                                     double scale) {
  UNSTEP_INTERNAL_CHECK(pareto, shape, scale);
  return scale * unstep_internal_pow(UNSTEP_DRAW(rng), -1 / shape);
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(cauchy)(UNSTEP_ENGINE *rng, double location,
                                                     double scale) {
  UNSTEP_INTERNAL_CHECK(cauchy, location, scale);
  return location + scale * unstep_internal_cauchy_quantile(UNSTEP_DRAW(rng));
}

static inline double UNSTEP_PRIVATE(standard_normal)(UNSTEP_ENGINE *rng) {
  return unstep_internal_normal_quantile(UNSTEP_DRAW(rng));
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(normal)(UNSTEP_ENGINE *rng, double mean, double sd) {
  UNSTEP_INTERNAL_CHECK(normal, mean, sd);
  return mean + sd * UNSTEP_PRIVATE(standard_normal)(rng);
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(lognormal)(UNSTEP_ENGINE *rng, double mu,
                                                        double sigma) {
  UNSTEP_INTERNAL_CHECK(lognormal, mu, sigma);
  return exp(mu + sigma * UNSTEP_PRIVATE(standard_normal)(rng));
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(johnson_sb)(UNSTEP_ENGINE *rng, double gamma,
                                                         double delta, double xi, double lambda) {
  UNSTEP_INTERNAL_CHECK(johnson_sb, gamma, delta, xi, lambda);
  return xi + lambda / (1 + exp((gamma - UNSTEP_PRIVATE(standard_normal)(rng)) / delta));
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(johnson_su)(UNSTEP_ENGINE *rng, double gamma,
                                                         double delta, double xi, double lambda) {
  UNSTEP_INTERNAL_CHECK(johnson_su, gamma, delta, xi, lambda);
  return xi + lambda * sinh((UNSTEP_PRIVATE(standard_normal)(rng) - gamma) / delta);
}

/* Real numbers by rejection. */

static inline double UNSTEP_PRIVATE(try_gamma)(UNSTEP_ENGINE *rng, double shape) {
  const double u = UNSTEP_DRAW(rng);
  return unstep_internal_gamma_trial(shape, u, UNSTEP_DRAW(rng));
}

static inline double UNSTEP_PRIVATE(large_gamma)(UNSTEP_ENGINE *rng, double shape) {
  for (;;) {
    const double x = UNSTEP_PRIVATE(try_gamma)(rng, shape);
    if (x >= 0)
      return x;
  }
}

/* The boost is drawn in every trial: a draw after the loop would break its run. */
static inline double UNSTEP_PRIVATE(small_gamma)(UNSTEP_ENGINE *rng, double shape) {
  for (;;) {
    const double x = UNSTEP_PRIVATE(try_gamma)(rng, shape + 1);
    const double boost = UNSTEP_DRAW(rng);
    if (x >= 0)
      return x * unstep_internal_pow(boost, 1 / shape);
  }
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(gamma)(UNSTEP_ENGINE *rng, double shape,
                                                    double scale) {
  UNSTEP_INTERNAL_CHECK(gamma, shape, scale);
  if (shape < 1)
    return scale * UNSTEP_PRIVATE(small_gamma)(rng, shape);
  return scale * UNSTEP_PRIVATE(large_gamma)(rng, shape);
}

/* Both gamma trials must pass together: two loops in turn would break each other's runs. */
static inline double UNSTEP_PRIVATE(large_beta)(UNSTEP_ENGINE *rng, double a, double b) {
  for (;;) {
    const double x = UNSTEP_PRIVATE(try_gamma)(rng, a);
    const double y = UNSTEP_PRIVATE(try_gamma)(rng, b);
    if (x >= 0 && y >= 0)
      return 1 / (1 + y / x);
  }
}

static inline double UNSTEP_PRIVATE(lopsided_beta)(UNSTEP_ENGINE *rng, double a, double b) {
  for (;;) {
    const double x = UNSTEP_PRIVATE(try_gamma)(rng, a < 1 ? a + 1 : a);
    const double y = UNSTEP_PRIVATE(try_gamma)(rng, b < 1 ? b + 1 : b);
    const double boost = UNSTEP_DRAW(rng);
    if (x >= 0 && y >= 0)
      return x / (x + y * unstep_internal_pow(boost, 1 / (a < 1 ? -a : b)));
  }
}

/* Johnk's method, in logarithms, since both powers may underflow. */
static inline double UNSTEP_PRIVATE(small_beta)(UNSTEP_ENGINE *rng, double a, double b) {
  for (;;) {
    const double log_u = log(UNSTEP_DRAW(rng));
    const double log_v = log(UNSTEP_DRAW(rng));
    const double x = exp(log_u / a);
    const double y = exp(log_v / b);
    if (x + y <= 1)
      return x >= DBL_MIN && y >= DBL_MIN ? x / (x + y)
                                          : 1 / (1 + exp((log_v * (a / b) - log_u) / a));
  }
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(beta)(UNSTEP_ENGINE *rng, double a, double b) {
  UNSTEP_INTERNAL_CHECK(beta, a, b);
  if (a >= 1 && b >= 1)
    return UNSTEP_PRIVATE(large_beta)(rng, a, b);
  if (a < 1 && b < 1)
    return UNSTEP_PRIVATE(small_beta)(rng, a, b);
  return UNSTEP_PRIVATE(lopsided_beta)(rng, a, b);
}

static inline double UNSTEP_PRIVATE(unit_passage)(UNSTEP_ENGINE *rng) {
  for (;;) {
    const double u = UNSTEP_DRAW(rng);
    const double time = unstep_internal_first_passage_trial(u, UNSTEP_DRAW(rng));
    if (time >= 0)
      return time;
  }
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(first_passage)(UNSTEP_ENGINE *rng, double width,
                                                            double diffusion) {
  UNSTEP_INTERNAL_CHECK(first_passage, width, diffusion);
  return width * width / diffusion * UNSTEP_PRIVATE(unit_passage)(rng);
}

/* Directions. */

/* Marsaglia's method. */
UNSTEP_INTERNAL_SAMPLER unstep_vector3 UNSTEP_PUBLIC(direction3)(UNSTEP_ENGINE *rng) {
  for (;;) {
    const double x = 2 * UNSTEP_DRAW(rng) - 1;
    const double y = 2 * UNSTEP_DRAW(rng) - 1;
    const double square = x * x + y * y;
    if (square < 1) {
      const double stretch = 2 * sqrt(1 - square);
      const unstep_vector3 vector = {x * stretch, y * stretch, 1 - 2 * square};
      return vector;
    }
  }
}

/* Described to the tool, so that it saves the vector once and does not follow each write. */
UNSTEP_DRAWS_FROM(UNSTEP_ENGINE, rng, dimension)
UNSTEP_WRITES(vector, dimension * sizeof(double))
static inline void UNSTEP_PRIVATE(fill_direction)(UNSTEP_ENGINE *rng, double *vector,
                                                  size_t dimension) {
  double square = 0;
  for (size_t i = 0; i < dimension; i++) {
    vector[i] = UNSTEP_PRIVATE(standard_normal)(rng);
    square += vector[i] * vector[i];
  }
  if (square == 0)
    square = vector[0] = 1;
  const double shrink = 1 / sqrt(square);
  for (size_t i = 0; i < dimension; i++)
    vector[i] *= shrink;
}

UNSTEP_INTERNAL_SAMPLER void UNSTEP_PUBLIC(direction)(UNSTEP_ENGINE *rng, double *vector,
                                                      size_t dimension) {
  UNSTEP_INTERNAL_CHECK(direction, dimension);
  UNSTEP_PRIVATE(fill_direction)(rng, vector, dimension);
}

/* Tables. */

UNSTEP_INTERNAL_SAMPLER size_t UNSTEP_PUBLIC(discrete)(UNSTEP_ENGINE *rng,
                                                       const unstep_discrete *table) {
  UNSTEP_INTERNAL_CHECK(table, table && table->slots);
  const double place = UNSTEP_DRAW(rng) * table->count;
  const uint32_t index = (uint32_t)place;
  return table->slots[index].outcomes[place - index >= table->slots[index].share];
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(empirical)(UNSTEP_ENGINE *rng,
                                                        const unstep_empirical *table) {
  UNSTEP_INTERNAL_CHECK(table, table && table->values);
  const double *ends = table->values + UNSTEP_PUBLIC(discrete)(rng, &table->segments);
  return ends[0] + (ends[1] - ends[0]) * UNSTEP_DRAW(rng);
}

UNSTEP_INTERNAL_SAMPLER double
UNSTEP_PUBLIC(rejection)(UNSTEP_ENGINE *rng, UNSTEP_FROZEN const unstep_rejection *table) {
  UNSTEP_INTERNAL_CHECK(table, table && table->density.at);
  for (;;) {
    const double x =
        table->density.low + (table->density.high - table->density.low) * UNSTEP_DRAW(rng);
    const double height = table->bound * UNSTEP_DRAW(rng);
    const double density = table->density.at(x, table->density.context);
    unstep_internal_require_bounded(density, table->bound);
    if (height <= density)
      return x;
  }
}

UNSTEP_INTERNAL_SAMPLER double UNSTEP_PUBLIC(tdr)(UNSTEP_ENGINE *rng,
                                                  UNSTEP_FROZEN const unstep_tdr *table) {
  UNSTEP_INTERNAL_CHECK(table, table && table->density.at);
  for (;;) {
    const double u = UNSTEP_DRAW(rng);
    const double v = UNSTEP_DRAW(rng);
    int i = table->guide[(int)(u * UNSTEP_INTERNAL_TDR_GUIDES)];
    while (table->pieces[i].area_to_next < u)
      i++;
    const unstep_internal_tdr_piece *piece = &table->pieces[i];
    const double area = u - piece->area_to_x;
    const double s = 1 - area * piece->bend;
    const double x = unstep_internal_clamp(piece->x + area * piece->stretch / s, table->density.low,
                                           table->density.high);
    if (v <= piece->squeeze ||
        (s > 0 && v * piece->height * s * s < table->density.at(x, table->density.context)))
      return x;
  }
}

#undef UNSTEP_DRAW
#undef UNSTEP_DRAWS_FROM
#undef UNSTEP_ENGINE
#undef UNSTEP_PUBLIC
#undef UNSTEP_PRIVATE
#endif
