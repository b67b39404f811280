// A LimeSDR under SoapyLMS7. It queues 4 Mi samples, and its clock is the timestamp of the last
// packet received, so it stands still unless the receiver runs.
#pragma once

#include "../radio.hpp"

namespace mock {

class Lime : public Radio {
 public:
  Lime(const Kwargs &arguments, Log log) : Radio(describe(arguments), arguments, log) {}

  int writeStream(Stream *stream, const void *const *buffers, size_t offered, int &flags,
                  long long timeNs, long timeoutUs) override {
    if ((flags & SOAPY_SDR_HAS_TIME) && timeNs <= 0) return SOAPY_SDR_TIME_ERROR;
    return Radio::writeStream(stream, buffers, offered, flags, timeNs, timeoutUs);
  }

  // It never tells the end of a burst.
  int readStreamStatus(Stream *stream, size_t &channels, int &flags, long long &timeNs,
                       long timeoutUs) override {
    const int code = Radio::readStreamStatus(stream, channels, flags, timeNs, timeoutUs);
    return code == 0 || code == SOAPY_SDR_NOT_SUPPORTED ? SOAPY_SDR_TIMEOUT : code;
  }

 private:
  static constexpr Tick PACKET_SAMPLES = 1020;
  static constexpr Tick USUAL_QUEUE_SAMPLES = 4 << 20;

  static Profile describe(const Kwargs &arguments) {
    Profile lime;
    lime.driverKey = "FX3";
    lime.hardwareKey = "LimeSDR-USB";
    lime.info = {{"firmwareVersion", "4"}, {"gatewareVersion", "2.23"}};
    for (Side &each : lime.sides) {
      each.frequencies = {{0, 3.8e9}};
      each.rates = {{100e3, 61.44e6}};
      each.fullScale = 32767;
      each.packetSamples = 4 * PACKET_SAMPLES;
      each.rateHz = 10e6;
    }
    Side &tx = lime.sides[TX];
    tx.antennas = {"NONE", "BAND1", "BAND2"};
    tx.antenna = "BAND1";
    tx.stages = {{"PAD", {0, 52, 1}}, {"IAMP", {-12, 12, 1}}};
    tx.lowestGainDb = -12;
    tx.filters = {{5e6, 40e6}, {50e6, 130e6}};
    tx.bufferSamples = numberIn(arguments, "txBufferLength", 0);
    Side &rx = lime.sides[RX];
    rx.antennas = {"NONE", "LNAH", "LNAL", "LNAW"};
    rx.antenna = "LNAH";
    rx.stages = {{"TIA", {0, 12, 1}, 9}, {"LNA", {0, 30, 1}, 30}, {"PGA", {-12, 19, 1}}};
    rx.lowestGainDb = -12;
    rx.filters = {{1.4e6, 130e6}};
    rx.bufferSamples = numberIn(arguments, "rxBufferLength", 0);
    lime.timestamps = true;
    return lime;
  }

  void applyRate(int dir, double hz) override {
    if (!holds(side(dir).rates, hz)) throw std::runtime_error("setSampleRate() failed");
    side(TX).rateHz = side(RX).rateHz = side(dir).believedHz = hz;
  }

  void sizeBuffers(Side &sized, const Kwargs &arguments) override {
    const Tick asked = numberIn(arguments, "bufferLength", sized.bufferSamples);
    sized.bufferSamples = asked == 0 ? USUAL_QUEUE_SAMPLES : std::max(asked, 4 * PACKET_SAMPLES);
  }

  // The counter starts from 0 with the first stream.
  void beforeActivation() override {
    if (side(RX).believedHz == 0) side(RX).believedHz = side(RX).rateHz;
    side(TX).believedHz = side(RX).believedHz;
    if (!transmitter_ && !receiver_) restartCounters(0);
  }

  long long clockNs() const override {
    if (side(RX).believedHz == 0) throw std::runtime_error("getHardwareTime() sample rate unset");
    return receiver_ ? Radio::clockNs() : 0;
  }
};

}  // namespace mock
