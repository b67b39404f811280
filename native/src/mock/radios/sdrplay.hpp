// An RSP1A under SoapySDRPlay3, whose two gains are reductions.
#pragma once

#include "../radio.hpp"

namespace mock {

class SdrPlay : public Radio {
 public:
  SdrPlay(const Kwargs &arguments, Log log) : Radio(describe(), arguments, log) {}

  using Radio::setGain;

  void setGain(int dir, size_t channel, const std::string &name, double value) override {
    if (name != "IFGR" || !agc_) Radio::setGain(dir, channel, name, value);
  }

 private:
  // RFGR numbers the LNA's states. Their steps are uneven, and this is near their mean.
  static constexpr double DB_PER_LNA_STATE = -7;

  static Profile describe() {
    Profile play;
    play.driverKey = "SDRplay";
    play.hardwareKey = "RSP1A";
    play.info = {{"sdrplay_api_api_version", "3.150000"}, {"sdrplay_api_hw_version", "255"}};
    Side &rx = play.sides[RX];
    rx.antennas = {"RX"};
    rx.stages = {{"IFGR", {20, 59, 1}, 50, -1}, {"RFGR", {0, 9, 1}, 0, DB_PER_LNA_STATE}};
    rx.frequencies = {{1e3, 2e9}};
    rx.rates = points({62.5e3, 96e3, 125e3, 192e3, 250e3, 384e3, 500e3, 768e3, 1e6});
    rx.rates.emplace_back(2e6, 10.66e6);
    rx.filters = points({200e3, 300e3, 600e3, 1.536e6, 5e6, 6e6, 7e6, 8e6});
    rx.fullScale = 32767;
    rx.packetSamples = 65536;
    rx.bufferSamples = 8 * rx.packetSamples;
    rx.rateHz = 2e6;
    play.settings = {{"biasT_ctrl", "false"}, {"iqcorr_ctrl", "true"}};
    play.overflow = Overflow::FLUSHING;
    return play;
  }

  void applyRate(int, double hz) override {
    if (holds(side(RX).rates, hz)) side(RX).rateHz = std::floor(hz);
  }
};

}  // namespace mock
