// An ADALM-Pluto under SoapyPlutoSDR: no timestamps, no overflow code and no stream status.
#pragma once

#include <SoapySDR/Logger.h>

#include "../radio.hpp"

namespace mock {

class Pluto : public Radio {
 public:
  static constexpr const char *USB_URI = "usb:1.2.5";
  static constexpr const char *ADDRESS = "pluto.invalid";

  Pluto(const Kwargs &arguments, Log log) : Radio(describe(), arguments, log) {}

  // The module scans libiio's local, USB and network backends in turn. Each that shows nothing
  // gives the `hostname` once more, and `uri` only filters what a scan showed.
  static SoapySDR::KwargsList find(const Kwargs &arguments, const std::string &scannedUri) {
    SoapySDR::KwargsList found;
    if (!scannedUri.empty() && (!arguments.count("uri") || arguments.at("uri") == scannedUri)) {
      found.push_back(result("uri", scannedUri));
    }
    if (scannedUri.empty() && arguments.count("hostname") && arguments.at("hostname") == ADDRESS) {
      found.assign(2, result("hostname", ADDRESS));
    }
    return found;
  }

  static bool answersTo(const Kwargs &arguments, const std::string &uri) {
    if (arguments.count("uri")) return arguments.at("uri") == uri;
    return arguments.count("hostname") && "ip:" + arguments.at("hostname") == uri;
  }

  // Neither a read nor a write heeds its timeout: libiio's own applies.
  int readStream(Stream *stream, void *const *buffers, size_t most, int &flags, long long &timeNs,
                 long) override {
    return Radio::readStream(stream, buffers, most, flags, timeNs, gone_ ? 0 : IIO_TIMEOUT_US);
  }

  // Samples are gathered into a buffer, and the call that fills it pushes it.
  int writeStream(Stream *, const void *const *buffers, size_t offered, int &flags, long long,
                  long) override {
    Lock lock(everything);
    const size_t size = side(TX).packetSamples;
    const size_t held = gathered_.size();
    const size_t count = std::min(offered, size - held);
    gathered_.resize(held + count);
    wires_[TX].decode(buffers[0], gathered_.data() + held, count);
    const bool ends = (flags & SOAPY_SDR_END_BURST) && count == offered;
    // That is a log level, +3, which the caller takes for a count.
    if ((held + count == size || ends) && !push(lock)) return SOAPY_SDR_ERROR;
    return static_cast<int>(count);
  }

  int deactivateStream(Stream *stream, int flags, long long timeNs) override {
    if (dirOf(stream) == TX) {
      Lock lock(everything);
      push(lock);
    }
    return Radio::deactivateStream(stream, flags, timeNs);
  }

 private:
  static constexpr long IIO_TIMEOUT_US = 1000000;
  static constexpr int KERNEL_BUFFERS = 4;

  static Kwargs result(const std::string &key, const std::string &value) {
    return {{"device", "PlutoSDR"}, {key, value}, {"label", "PlutoSDR #0 " + value}};
  }

  static Profile describe() {
    Profile pluto;
    pluto.driverKey = "PlutoSDR";
    pluto.hardwareKey = "ADALM-PLUTO";
    pluto.info = {{"hw_model", "Analog Devices PlutoSDR Rev.C"}, {"fw_version", "v0.38"}};
    for (Side &each : pluto.sides) {
      each.frequencies = {{70e6, 6e9}};
      each.rates = {{25e6 / 384, 61.44e6}};
      each.filters = points({0.2e6, 1e6, 2e6, 3e6, 4e6, 5e6, 6e6, 7e6, 8e6, 9e6, 10e6});
      each.rateHz = 30.72e6;
      each.filterHz = 18e6;
    }
    pluto.sides[TX].antennas = {"A"};
    pluto.sides[TX].stages = {{"PGA", {0, 89, 1}, 79}};
    pluto.sides[RX].antennas = {"A_BALANCED"};
    pluto.sides[RX].stages = {{"PGA", {0, 73, 1}, 71}};
    pluto.sides[RX].fullScale = 2048;
    pluto.linkHz = 6e6;
    pluto.onAtSetup = true;
    return pluto;
  }

  // The AD9363 has one clock for both directions.
  void applyRate(int, double hz) override {
    if (holds(side(RX).rates, hz)) side(TX).rateHz = side(RX).rateHz = std::floor(hz);
  }

  // A power of two that holds a sixtieth of a second.
  void sizeBuffers(Side &sized, const Kwargs &arguments) override {
    const double usual = std::exp2(std::ceil(std::log2(sized.rateHz / 60)));
    sized.packetSamples = numberIn(arguments, "bufflen", usual);
    sized.bufferSamples = KERNEL_BUFFERS * sized.packetSamples;
  }

  bool push(Lock &lock) {
    if (gathered_.empty()) return true;
    std::vector<Sample> buffer;
    buffer.swap(gathered_);
    buffer.resize(side(TX).packetSamples);
    return waitForRoom(lock, buffer.size(), seconds() + IIO_TIMEOUT_US / 1e6) &&
           transmitter_->queue(std::move(buffer), {}, false);
  }

  std::vector<Sample> gathered_;
};

}  // namespace mock
