// A radio's streams, as SoapySDR's calls see them. Each kind of radio adds its habits to these.
#pragma once

#include <memory>

#include "controls.hpp"
#include "wire.hpp"

namespace mock {

using SoapySDR::Stream;

class Radio : public Controls {
 public:
  Radio(const Profile &profile, const Kwargs &arguments, Log log)
      : Controls(profile, arguments, log), unplugAfter_(knobs_.number("UNPLUG_AFTER", INFINITY)) {
    const Lock lock(everything);
    stillOpen().push_back(this);
  }

  ~Radio() override {
    const Lock lock(everything);
    stillOpen().remove(this);
    logFinalState();
    transmitter_.reset();
  }

  static void logThoseLeftOpen() {
    const Lock lock(everything);
    for (const Radio *radio : stillOpen()) radio->logFinalState();
  }

  Names getStreamFormats(int, size_t) const override { return {"CS16", "CF32"}; }

  std::string getNativeStreamFormat(int dir, size_t, double &fullScale) const override {
    fullScale = side(dir).fullScale;
    return "CS16";
  }

  Stream *setupStream(int dir, const std::string &format, const std::vector<size_t> &,
                      const Kwargs &arguments) override {
    const Lock lock = request("setup", directionField(dir) + field("format", format));
    if (side(dir).antennas.empty()) throw std::runtime_error("invalid channel selection");
    wires_[dir] = Wire(format, side(dir).fullScale);
    sizeBuffers(side(dir), arguments);
    if (dir == TX && profile_.onAtSetup) switchOn();
    return reinterpret_cast<Stream *>(&wires_[dir]);
  }

  size_t getStreamMTU(Stream *stream) const override { return side(dirOf(stream)).packetSamples; }

  int activateStream(Stream *stream, int flags, long long timeNs, size_t) override {
    const Lock lock = request("activate", directionField(dirOf(stream)));
    const bool timed = flags & SOAPY_SDR_HAS_TIME;
    if (timed && !profile_.timestamps) return SOAPY_SDR_NOT_SUPPORTED;
    beforeActivation();
    if (dirOf(stream) == TX) {
      switchOn();
    } else {
      const Tick start = timed ? tickAt(RX, timeNs) : tickNow(side(RX).rateHz);
      receiver_ = std::make_unique<Receiver>(profile_, knobs_, log_, totals_[RX], start);
      log_("receiver", field("rate_hz", side(RX).rateHz) + field("time_ns", timeNsAt(RX, start)));
    }
    return 0;
  }

  int deactivateStream(Stream *stream, int, long long) override {
    const Lock lock(everything);
    log_("deactivate", directionField(dirOf(stream)));
    if (dirOf(stream) == RX || !profile_.onAtSetup) stop(dirOf(stream));
    return 0;
  }

  void closeStream(Stream *stream) override {
    const Lock lock(everything);
    log_("close", directionField(dirOf(stream)));
    stop(dirOf(stream));
  }

  int readStream(Stream *, void *const *buffers, size_t most, int &flags, long long &timeNs,
                 long timeoutUs) override {
    Lock lock(everything);
    const double deadline = seconds() + timeoutUs / 1e6;
    flags = 0;
    Tick first = 0;
    int count = 0;
    while (!isGone() && receiver_ && (count = receiver_->take(most, first)) == 0) {
      if (seconds() >= deadline) return SOAPY_SDR_TIMEOUT;
      waitUntil(lock, std::min(deadline, receiver_->nextArrivalSeconds()));
    }
    if (count == 0) return idle(lock, deadline);
    if (count < 0) return count;
    Transmitter::playAllThatIsDue();
    heard_.resize(count);
    receiver_->hear(first, heard_.data(), count);
    wires_[RX].encode(heard_.data(), buffers[0], count);
    if (profile_.timestamps) {
      flags = SOAPY_SDR_HAS_TIME;
      timeNs = timeNsAt(RX, first);
    }
    return count;
  }

  int writeStream(Stream *, const void *const *buffers, size_t offered, int &flags,
                  long long timeNs, long timeoutUs) override {
    Lock lock(everything);
    const double deadline = seconds() + timeoutUs / 1e6;
    if (!waitForRoom(lock, std::min<Tick>(offered, side(TX).packetSamples), deadline)) {
      return idle(lock, deadline);
    }
    std::vector<Sample> samples(std::min<Tick>(offered, transmitter_->room()));
    const size_t count = samples.size();
    wires_[TX].decode(buffers[0], samples.data(), count);
    std::optional<Tick> due;
    if (profile_.timestamps && (flags & SOAPY_SDR_HAS_TIME)) due = tickAt(TX, timeNs);
    const bool endsBurst = (flags & SOAPY_SDR_END_BURST) && count == offered;
    if (due && totals_[TX].moved + transmitter_->queued() == 0) {
      log_("first_time", field("time_ns", timeNs));
    }
    transmitter_->queue(std::move(samples), due, endsBurst);
    return static_cast<int>(count);
  }

  int readStreamStatus(Stream *stream, size_t &, int &flags, long long &timeNs,
                       long timeoutUs) override {
    if (!profile_.timestamps || dirOf(stream) == RX) return SOAPY_SDR_NOT_SUPPORTED;
    Lock lock(everything);
    const double deadline = seconds() + timeoutUs / 1e6;
    while (true) {
      Transmitter::playAllThatIsDue();
      if (const auto report = transmitter_ ? transmitter_->takeReport() : std::nullopt) {
        flags = report->flags | SOAPY_SDR_HAS_TIME;
        timeNs = timeNsAt(TX, report->tick);
        return report->code;
      }
      if (seconds() >= deadline) return SOAPY_SDR_TIMEOUT;
      waitUntil(lock, std::min(deadline, seconds() + 1e-3));
    }
  }

 protected:
  virtual void sizeBuffers(Side &, const Kwargs &) {}
  virtual void beforeActivation() {}

  int dirOf(const Stream *stream) const {
    return reinterpret_cast<const Wire *>(stream) == &wires_[TX] ? TX : RX;
  }

  bool waitForRoom(Lock &lock, Tick count, double deadline) {
    while (true) {
      Transmitter::playAllThatIsDue();
      if (isGone() || !transmitter_) return false;
      if (transmitter_->room() >= count) return true;
      if (seconds() >= deadline) return false;
      waitUntil(lock, std::min(deadline, transmitter_->secondsOfRoomFor(count)));
    }
  }

  Wire wires_[2];
  std::unique_ptr<Transmitter> transmitter_;
  std::unique_ptr<Receiver> receiver_;

 private:
  static std::list<Radio *> &stillOpen() {
    static auto &radios = *new std::list<Radio *>;
    return radios;
  }

  void switchOn() {
    if (transmitter_) return;
    transmitter_ = std::make_unique<Transmitter>(profile_, knobs_, log_, totals_[TX]);
    log_("transmitter_on", field("above_lowest_db", side(TX).aboveLowestDb()));
  }

  void stop(int dir) {
    Transmitter::playAllThatIsDue();
    if (dir == RX) {
      receiver_.reset();
    } else if (transmitter_) {
      transmitter_.reset();
      log_("transmitter_off");
    }
  }

  bool isGone() {
    if (!gone_ && std::max(totals_[TX].moved, totals_[RX].moved) >= unplugAfter_) {
      gone_ = true;
      log_("unplug");
      for (int dir : {TX, RX}) stop(dir);
    }
    return gone_;
  }

  // The answer of a stream that moves nothing.
  int idle(Lock &lock, double deadline) const {
    if (gone_ && profile_.codeWhenGone != SOAPY_SDR_TIMEOUT) return profile_.codeWhenGone;
    while (seconds() < deadline) waitUntil(lock, deadline);
    return SOAPY_SDR_TIMEOUT;
  }

  void logFinalState() const {
    bool antennaPower = false;
    for (const auto &[key, value] : profile_.settings) {
      antennaPower |= key.rfind("bias", 0) == 0 && value == "true" && !gone_;
    }
    std::string fields = field("transmitter", transmitter_ ? "on" : "off") +
                         field("antenna_power", antennaPower) + field("unplugged", gone_);
    for (int dir : {TX, RX}) {
      const std::string name = dir == TX ? "tx_" : "rx_";
      fields += field(name + "rate_hz", side(dir).rateHz) +
                field(name + "above_lowest_db", side(dir).aboveLowestDb()) +
                field(name + "samples", totals_[dir].moved) +
                field(name + "lost", totals_[dir].lost) + field(name + "gaps", totals_[dir].gaps);
    }
    log_("final", fields);
  }

  const double unplugAfter_;
  std::vector<Sample> heard_;
};

}  // namespace mock
