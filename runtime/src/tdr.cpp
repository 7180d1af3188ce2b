// Builds the hat and squeeze of transformed density rejection, with the transformation -1/sqrt(f).
//
// Where that is concave, each of its tangents gives a hat over the whole density. Starting from
// one, tangents are added wherever hat and squeeze are furthest apart.
#include <unstep/internal/domains.h>
#include <unstep/tables.h>

#include <algorithm>
#include <array>

namespace {

// Smaller values have too few digits for a slope, and count as zero.
constexpr double negligible = 1e-290;
constexpr double wanted_squeeze = 0.997;

const char *const not_concave = "the density rises above a tangent: -1/sqrt(density) is not "
                                "concave, or the derivative is wrong";

/// One side of a tangent, out to where the next one takes over.
struct side {
  double area, squeeze;
};

struct tangent {
  double x, f;
  double slope; // of log(f) / 2
  side left, right;

  [[nodiscard]] double hat(double y) const {
    const double s = 1 - slope * (y - x);
    return s > 0 ? f / s / s : INFINITY;
  }
  [[nodiscard]] double area_to(double y) const {
    const double rest = 1 / fabs(y - x) - (y < x ? -slope : slope);
    return rest > 0 ? f / rest : INFINITY;
  }
  [[nodiscard]] bool covers(double y, double density) const {
    return !(density > hat(y) * (1 + 1e-6) + negligible);
  }
};

// Any place between the two would give a true hat; where they cross gives the lowest.
double crossing(const tangent &a, const tangent &b) {
  const double ratio = sqrt(a.f) / sqrt(b.f);
  const double width = b.x - a.x;
  const double offset = (ratio * (1 + b.slope * width) - 1) / (ratio * b.slope - a.slope);
  return offset >= 0 && offset <= width ? std::min(a.x + offset, b.x) : a.x + width / 2;
}

class hat_builder {
public:
  hat_builder(const unstep_internal_density &density, unstep_density_function derivative,
              double center)
      : given_(density), density_(density), derivative_(derivative), center_(center) {}

  const char *build() {
    add(center_);
    // Beyond the tangents, this allows for halving the domain across the whole range of doubles.
    for (int round = 0; round < 5000 && !fault_ && count_ < tangents_.size(); round++) {
      if (measure() >= wanted_squeeze)
        break;
      add(loosest_place());
    }
    if (!fault_ && !(measure() >= 0.5))
      fail("no hat of finite area fits the density closely: its tails are too heavy, or the center "
           "is too far from its mode");
    if (!fault_)
      probe();
    return fault_;
  }

  void store(unstep_tdr &table) const {
    table = {density_, {}, {}};
    double before = 0;
    for (size_t i = 0; i < count_; i++) {
      const tangent &t = tangents_[i];
      const double to_x = before + t.left.area / area_;
      before = i + 1 < count_ ? to_x + t.right.area / area_ : 1;
      const double stretch = area_ / t.f;
      table.pieces[i] = {before,
                         to_x,
                         t.x,
                         stretch,
                         -t.slope * stretch,
                         t.f,
                         std::min(t.left.squeeze, t.right.squeeze)};
    }
    for (int share = 0, i = 0; share < UNSTEP_INTERNAL_TDR_GUIDES; share++) {
      while (table.pieces[i].area_to_next * UNSTEP_INTERNAL_TDR_GUIDES < share)
        i++;
      table.guide[share] = i;
    }
  }

private:
  [[nodiscard]] double at(double x) const { return density_.at(x, density_.context); }
  void fail(const char *fault) { fault_ = fault_ ? fault_ : fault; }

  void add(double x) {
    const double f = at(x);
    tangent *const first = tangents_.data();
    tangent *const last = first + count_;
    tangent *const place = std::find_if(first, last, [&](const tangent &t) { return t.x >= x; });
    if (!(f >= 0 && f <= DBL_MAX))
      return fail("the density must be finite and not negative");
    if (f < negligible) {
      // Such a density is positive on one interval, so nothing lies beyond a zero.
      if (place != first && place != last)
        return fail(not_concave);
      (place == first ? density_.low : density_.high) = x;
      return;
    }
    const tangent added{x, f, derivative_(x, density_.context) / f / 2, {}, {}};
    if (!unstep_internal_finite(added.slope))
      return fail("the derivative must be finite");
    if (!std::all_of(first, last,
                     [&](const tangent &t) { return t.covers(x, f) && added.covers(t.x, t.f); }))
      return fail(not_concave);
    std::copy_backward(place, last, last + 1);
    *place = added;
    count_++;
  }

  // Density over hat only falls away from the tangent, so it is least at the far end.
  side measure_side(const tangent &t, double end) {
    const double f = unstep_internal_finite(end) ? at(end) : 0;
    if (!t.covers(end, f))
      fail(not_concave);
    return {t.area_to(end), f > 0 ? std::min(f / t.hat(end), 1.0) : 0};
  }

  /// The squeeze's share of the hat's area.
  double measure() {
    double squeezed = 0;
    double left = density_.low;
    area_ = 0;
    for (size_t i = 0; i < count_; i++) {
      tangent &t = tangents_[i];
      const double right = i + 1 < count_ ? crossing(t, tangents_[i + 1]) : density_.high;
      t.left = measure_side(t, left);
      t.right = measure_side(t, right);
      area_ += t.left.area + t.right.area;
      squeezed += (t.left.area + t.right.area) * std::min(t.left.squeeze, t.right.squeeze);
      left = right;
    }
    return squeezed / area_;
  }

  /// A place in the gap before tangent i, where i may be one past the last.
  [[nodiscard]] double inside_gap(size_t i) const {
    const double low = i > 0 ? tangents_[i - 1].x : density_.low;
    const double high = i < count_ ? tangents_[i].x : density_.high;
    if (unstep_internal_finite(low) && unstep_internal_finite(high))
      return low / 2 + high / 2;
    const double from = i > 0 ? low : high;
    const double step = from != center_ ? 3 * fabs(from - center_) : 1 + fabs(from) / 1024;
    return i > 0 ? from + step : from - step;
  }

  [[nodiscard]] double loosest_place() const {
    size_t gap = 0;
    double worst = -1;
    for (size_t i = 0; i < count_; i++) {
      const tangent &t = tangents_[i];
      const double area = t.left.area + t.right.area;
      const bool is_left =
          area < INFINITY ? t.left.squeeze < t.right.squeeze ||
                                (t.left.squeeze == t.right.squeeze && t.left.area > t.right.area)
                          : t.left.area > t.right.area;
      const double slack =
          area < INFINITY ? area * (1 - std::min(t.left.squeeze, t.right.squeeze)) : area;
      if (slack > worst) {
        worst = slack;
        gap = is_left ? i : i + 1;
      }
    }
    return inside_gap(gap);
  }

  // No finite check proves concavity. This one looks between the tangents, and far beyond them.
  void probe() {
    const auto check = [&](const tangent &t, double y) {
      if (y > given_.low && y < given_.high && !t.covers(y, at(y)))
        fail(not_concave);
    };
    for (size_t i = 0; i + 1 < count_; i++)
      for (int step = 1; step < 8; step++)
        for (const tangent &t : {tangents_[i], tangents_[i + 1]})
          check(t, tangents_[i].x + (tangents_[i + 1].x - tangents_[i].x) * step / 8);
    const tangent &first = tangents_[0];
    const tangent &last = tangents_[count_ - 1];
    const double width =
        area_ / std::max_element(&first, &last + 1, [](auto &a, auto &b) { return a.f < b.f; })->f;
    for (int step = -1024; step < 2048; step++) {
      const double distance = width * exp2(step / 64.0);
      check(first, first.x - distance);
      check(last, last.x + distance);
      for (const double y : {density_.low - distance, density_.high + distance})
        check({y, 0, 0, {}, {}}, y);
    }
  }

  const unstep_internal_density given_;
  unstep_internal_density density_; // its ends close in on where it is positive
  unstep_density_function derivative_;
  double center_;
  std::array<tangent, UNSTEP_INTERNAL_TDR_PIECES> tangents_{};
  size_t count_ = 0;
  double area_ = 0;
  const char *fault_ = nullptr;
};

} // namespace

const char *unstep_tdr_init(unstep_tdr *table, unstep_density_function density,
                            unstep_density_function derivative, const void *context, double low,
                            double high, double center) {
  if (!table || !density || !derivative)
    return "the table, the density and the derivative must not be NULL";
  if (!(low < high && low <= center && center <= high && unstep_internal_finite(center)))
    return "low must be below high, with a finite center between them";
  if (!(density(center, context) >= 1e-250))
    return "the density must be at least 1e-250 at the center";
  hat_builder builder({density, context, low, high}, derivative, center);
  if (const char *fault = builder.build())
    return fault;
  builder.store(*table);
  return nullptr;
}
