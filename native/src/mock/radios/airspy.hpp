// An Airspy R2 under SoapyAirspy, which echoes any rate and ignores the firmware's refusal.
#pragma once

#include "../radio.hpp"

namespace mock {

class Airspy : public Radio {
 public:
  Airspy(const Kwargs &arguments, Log log) : Radio(describe(), arguments, log) {}

  double getSampleRate(int, size_t) const override { return side(RX).believedHz; }
  std::vector<double> listSampleRates(int, size_t) const override { return {10e6, 2.5e6}; }

 private:
  static Profile describe() {
    Profile airspy;
    airspy.driverKey = airspy.hardwareKey = "Airspy";
    Side &rx = airspy.sides[RX];
    rx.antennas = {"RX"};
    rx.stages = {{"LNA", {0, 15, 1}}, {"MIX", {0, 15, 1}}, {"VGA", {0, 15, 1}}};
    rx.frequencies = {{24e6, 1.8e9}};
    rx.rates = points({10e6, 2.5e6});
    rx.fullScale = 32767;
    rx.packetSamples = 65536;
    rx.bufferSamples = 8 * rx.packetSamples;
    rx.rateHz = 10e6;
    rx.believedHz = 3e6;
    airspy.settings = {{"biastee", "false"}, {"bitpack", "false"}};
    airspy.overflow = Overflow::FLUSHING;
    airspy.codeWhenGone = 0;
    return airspy;
  }

  void applyRate(int, double hz) override {
    side(RX).believedHz = std::floor(hz);
    if (holds(side(RX).rates, side(RX).believedHz)) side(RX).rateHz = side(RX).believedHz;
  }
};

}  // namespace mock
