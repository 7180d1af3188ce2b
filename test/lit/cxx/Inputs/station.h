#ifndef STATION_H
#define STATION_H

namespace shop {
class Station {
public:
  virtual ~Station() = default;
  virtual unsigned serve(unsigned job, unsigned weight = 2) = 0;
  virtual unsigned load() const { return load_; }
  void rest(unsigned time);

protected:
  void note(unsigned job) { load_ = load_ / 2 + job % 50; }

private:
  unsigned load_ = 0;
};

Station *make_oven();
} // namespace shop

#endif
