// A USRP B200 under SoapyUHD. It lists the rates of its present master clock, which it changes to
// suit the rates that are set.
#pragma once

#include <numeric>

#include "../radio.hpp"

namespace mock {

class B200 : public Radio {
 public:
  B200(const Kwargs &arguments, Log log)
      : Radio(describe(arguments), arguments, log),
        automatic_(!arguments.count("master_clock_rate")),
        masterHz_(numberIn(arguments, "master_clock_rate", 16e6)) {}

  double getMasterClockRate() const override { return masterHz_; }

  RangeList getSampleRateRange(int, size_t) const override {
    std::vector<double> rates;
    for (int divisor = MOST_DIVISOR; divisor > 0; divisor--) {
      const int step = divisor > 256 ? 4 : divisor > 128 ? 2 : 1;
      if (divisor % step == 0) rates.push_back(masterHz_ / divisor);
    }
    return points(rates);
  }

 private:
  static constexpr double FASTEST_HZ = 61.44e6;
  static constexpr int MOST_DIVISOR = 512;
  static constexpr Tick FRAME_SAMPLES = 2040;
  static constexpr int USUAL_FRAMES = 16;

  static Profile describe(const Kwargs &arguments) {
    Profile usrp;
    usrp.driverKey = "b200";
    usrp.hardwareKey = "B200";
    usrp.info = {{"mboard_id", "B200"}, {"fw_version", "8.0"}, {"fpga_version", "16.0"}};
    for (Side &each : usrp.sides) {
      each.frequencies = {{42e6, 6.008e9}};
      each.filters = {{200e3, 56e6}};
      each.packetSamples = FRAME_SAMPLES;
      each.rateHz = each.believedHz = 1e6;
    }
    Side &tx = usrp.sides[TX];
    tx.antennas = {"TX/RX"};
    tx.stages = {{"PGA", {0, 89.75, 0.25}}};
    tx.bufferSamples = FRAME_SAMPLES * numberIn(arguments, "num_send_frames", USUAL_FRAMES);
    Side &rx = usrp.sides[RX];
    rx.antennas = {"TX/RX", "RX2"};
    rx.antenna = "RX2";
    rx.stages = {{"PGA", {0, 76, 1}}};
    rx.bufferSamples = FRAME_SAMPLES * numberIn(arguments, "num_recv_frames", USUAL_FRAMES);
    usrp.clockSources = {"internal", "external", "gpsdo"};
    usrp.timestamps = true;
    usrp.overflow = Overflow::IN_PLACE;
    usrp.settingsFailWhenGone = true;
    return usrp;
  }

  // The master clock is the highest power of two times a common multiple of the rates.
  void applyRate(int dir, double hz) override {
    if (automatic_ && hz > FASTEST_HZ) throw std::runtime_error("rate exceeds maximum tick rate");
    askedHz_[dir] = hz;
    long long common = 1;
    for (double asked : askedHz_) common = std::lcm(common, std::max(1LL, std::llround(asked)));
    if (automatic_ && common <= FASTEST_HZ) {
      masterHz_ = common * std::exp2(std::floor(std::log2(FASTEST_HZ / common)));
    }
    for (int each : {TX, RX}) {
      if (askedHz_[each] == 0) continue;
      const double divisor = std::round(masterHz_ / askedHz_[each]);
      side(each).rateHz = masterHz_ / std::clamp<double>(divisor, 1, MOST_DIVISOR);
      side(each).believedHz = side(each).rateHz;
    }
  }

  const bool automatic_;
  double masterHz_;
  double askedHz_[2] = {};
};

}  // namespace mock
