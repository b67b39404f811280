// The bladeRFs under SoapyBladeRF. It turns each direction's counter into a time by the rate that
// was last set for that direction, and reads the clock from the receiver's counter.
#pragma once

#include "../radio.hpp"

namespace mock {

class BladeRf : public Radio {
 public:
  using Radio::Radio;

  int writeStream(Stream *stream, const void *const *buffers, size_t offered, int &flags,
                  long long timeNs, long timeoutUs) override {
    const size_t count = std::min<size_t>(offered, side(TX).packetSamples);
    if (count < offered) flags &= ~SOAPY_SDR_END_BURST;
    return Radio::writeStream(stream, buffers, count, flags, timeNs, timeoutUs);
  }

  int readStream(Stream *stream, void *const *buffers, size_t most, int &flags, long long &timeNs,
                 long timeoutUs) override {
    const size_t count = std::min<size_t>(most, side(RX).packetSamples);
    return Radio::readStream(stream, buffers, count, flags, timeNs, timeoutUs);
  }

 protected:
  static Profile describeBoth(const std::string &board) {
    Profile blade;
    blade.driverKey = "bladeRF";
    blade.hardwareKey = board;
    blade.info = {{"fw_version", "2.4.0"}, {"fpga_version", "0.15.0"}};
    for (Side &each : blade.sides) {
      each.fullScale = 2048;
      each.rateHz = each.believedHz = 4e6;
    }
    blade.sides[TX].antennas = {"TX"};
    blade.sides[RX].antennas = {"RX"};
    blade.settings = {{"biastee_tx", "false"}, {"biastee_rx", "false"}};
    blade.timestamps = true;
    blade.overflow = Overflow::IN_PLACE;
    blade.onAtSetup = true;
    blade.codeWhenGone = SOAPY_SDR_STREAM_ERROR;
    blade.settingsFailWhenGone = true;
    return blade;
  }

  void applyRate(int dir, double hz) override {
    if (!holds(side(dir).rates, hz)) throw std::runtime_error("setSampleRate() out of range");
    side(dir).rateHz = side(dir).believedHz = std::floor(hz);
  }

 private:
  void sizeBuffers(Side &sized, const Kwargs &arguments) override {
    sized.packetSamples = numberIn(arguments, "buflen", 4096);
    sized.bufferSamples = numberIn(arguments, "buffers", 32) * sized.packetSamples;
  }
};

class BladeRf2 : public BladeRf {
 public:
  BladeRf2(const Kwargs &arguments, Log log) : BladeRf(describe(), arguments, log) {}

 private:
  static Profile describe() {
    Profile blade = describeBoth("bladerf2");
    for (Side &each : blade.sides) {
      each.rates = {{520834, 61.44e6}};
      each.filters = {{200e3, 56e6}};
    }
    blade.sides[TX].frequencies = {{47e6, 6e9}};
    blade.sides[TX].stages = {{"dsa", {-89.75, 0, 0.25}, -6}};
    blade.sides[TX].lowestGainDb = -23.75;
    blade.sides[RX].frequencies = {{70e6, 6e9}};
    blade.sides[RX].stages = {{"full", {-4, 71, 1}, 71}};
    blade.sides[RX].lowestGainDb = -15;
    return blade;
  }

  // The AD9361 has one clock for both directions, which the module overlooks.
  void applyRate(int dir, double hz) override {
    BladeRf::applyRate(dir, hz);
    side(TX).rateHz = side(RX).rateHz = side(dir).rateHz;
  }
};

class BladeRfX40 : public BladeRf {
 public:
  BladeRfX40(const Kwargs &arguments, Log log) : BladeRf(describe(), arguments, log) {}

 private:
  static Profile describe() {
    Profile blade = describeBoth("bladerf1");
    for (Side &each : blade.sides) {
      each.frequencies = {{237.5e6, 3.8e9}};
      each.rates = {{80e3, 40e6}};
      each.filters = {{1.5e6, 28e6}};
    }
    blade.sides[TX].stages = {{"txvga1", {-35, -4, 1}, -14}, {"txvga2", {0, 25, 1}, 0}};
    blade.sides[TX].lowestGainDb = 17;
    blade.sides[RX].stages = {
        {"lna", {0, 6, 3}, 6}, {"rxvga1", {5, 30, 1}, 30}, {"rxvga2", {0, 30, 1}, 3}};
    blade.sides[RX].lowestGainDb = -1;
    return blade;
  }

  // The module lists the bias tees of the 2.0 on this board too.
  void applySetting(const std::string &, const std::string &) override {
    throw std::runtime_error("writeSetting() Operation not supported");
  }
};

}  // namespace mock
