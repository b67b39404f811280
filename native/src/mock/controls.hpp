// A radio's settings, as SoapySDR's calls see them.
#pragma once

#include <SoapySDR/Device.hpp>

#include "transmitter.hpp"

namespace mock {

class Controls : public SoapySDR::Device {
 public:
  Controls(const Profile &profile, const Kwargs &arguments, Log log)
      : profile_(profile), knobs_(arguments), log_(log) {}

  std::string getDriverKey() const override { return profile_.driverKey; }
  std::string getHardwareKey() const override { return profile_.hardwareKey; }
  Kwargs getHardwareInfo() const override { return profile_.info; }
  size_t getNumChannels(int dir) const override { return side(dir).antennas.empty() ? 0 : 1; }

  Names listAntennas(int dir, size_t) const override { return side(dir).antennas; }

  std::string getAntenna(int dir, size_t) const override {
    return side(dir).antenna.empty() ? side(dir).antennas.at(0) : side(dir).antenna;
  }

  void setAntenna(int dir, size_t, const std::string &name) override {
    const Lock lock = request("antenna", directionField(dir) + field("name", name));
    side(dir).antenna = name;
  }

  bool hasGainMode(int dir, size_t) const override { return dir == RX; }
  bool getGainMode(int, size_t) const override { return agc_; }

  void setGainMode(int, size_t, bool automatic) override {
    const Lock lock = request("agc", field("on", automatic));
    agc_ = automatic;
  }

  Names listGains(int dir, size_t) const override {
    Names names;
    for (const Stage &stage : side(dir).stages) names.push_back(stage.name);
    return names;
  }

  // The library shares the whole gain out among the stages, on a scale from 0.
  Range getGainRange(int dir, size_t channel) const override {
    const double lowest = side(dir).lowestGainDb;
    return {lowest, lowest + Device::getGainRange(dir, channel).maximum()};
  }

  double getGain(int dir, size_t channel) const override {
    return side(dir).lowestGainDb + Device::getGain(dir, channel);
  }

  void setGain(int dir, size_t channel, double db) override {
    Device::setGain(dir, channel, db - side(dir).lowestGainDb);
  }

  Range getGainRange(int dir, size_t, const std::string &name) const override {
    return side(dir).stages[stageIndex(dir, name)].range;
  }

  double getGain(int dir, size_t, const std::string &name) const override {
    return side(dir).stages[stageIndex(dir, name)].value;
  }

  void setGain(int dir, size_t, const std::string &name, double value) override {
    const Lock lock = request();
    Stage &stage = side(dir).stages[stageIndex(dir, name)];
    const Range &range = stage.range;
    const double stepped = std::floor(value / range.step() + 1e-9) * range.step();
    stage.value = std::clamp(stepped, range.minimum(), range.maximum());
    log_("gain", directionField(dir) + field("stage", name) + field("value", stage.value) +
                     field("above_lowest_db", side(dir).aboveLowestDb()) +
                     field("position", totals_[dir].moved + totals_[dir].lost));
  }

  Names listFrequencies(int, size_t) const override { return {"RF"}; }

  RangeList getFrequencyRange(int dir, size_t, const std::string &) const override {
    return side(dir).frequencies;
  }

  double getFrequency(int dir, size_t, const std::string &) const override {
    return side(dir).frequencyHz;
  }

  void setFrequency(int dir, size_t, const std::string &, double hz, const Kwargs &) override {
    const Lock lock = request("tune", directionField(dir) + field("hz", hz));
    if (holds(side(dir).frequencies, hz)) side(dir).frequencyHz = std::floor(hz);
  }

  RangeList getSampleRateRange(int dir, size_t) const override { return side(dir).rates; }
  double getSampleRate(int dir, size_t) const override { return side(dir).rateHz; }

  void setSampleRate(int dir, size_t, double hz) override {
    const Lock lock = request("rate", directionField(dir) + field("hz", hz));
    const long long timeNs = timeNsAt(RX, tickNow(side(RX).rateHz));
    applyRate(dir, hz);
    restartCounters(timeNs);
  }

  RangeList getBandwidthRange(int dir, size_t) const override { return side(dir).filters; }
  double getBandwidth(int dir, size_t) const override { return side(dir).filterHz; }

  void setBandwidth(int dir, size_t, double hz) override {
    const Lock lock = request("filter", directionField(dir) + field("hz", hz));
    if (holds(side(dir).filters, hz)) side(dir).filterHz = hz;
  }

  Names listClockSources() const override { return profile_.clockSources; }

  void setClockSource(const std::string &name) override {
    const Lock lock = request("clock", field("name", name));
  }

  SoapySDR::ArgInfoList getSettingInfo() const override {
    SoapySDR::ArgInfoList list;
    for (const auto &setting : profile_.settings) list.emplace_back().key = setting.first;
    return list;
  }

  std::string readSetting(const std::string &key) const override {
    return profile_.settings.count(key) ? profile_.settings.at(key) : "";
  }

  void writeSetting(const std::string &key, const std::string &value) override {
    const Lock lock = request("setting", field("key", key) + field("value", value));
    applySetting(key, value);
  }

  bool hasHardwareTime(const std::string &what) const override {
    return profile_.timestamps && what.empty();
  }

  long long getHardwareTime(const std::string &) const override {
    const Lock lock = request();
    return profile_.timestamps ? clockNs() : 0;
  }

  void setHardwareTime(long long timeNs, const std::string &) override {
    const Lock lock = request("time", field("ns", timeNs));
    restartCounters(timeNs);
  }

 protected:
  // The hooks run under the lock.
  virtual void applyRate(int dir, double hz) = 0;
  virtual long long clockNs() const { return timeNsAt(RX, tickNow(side(RX).rateHz)); }

  virtual void applySetting(const std::string &key, const std::string &value) {
    if (profile_.settings.count(key)) profile_.settings[key] = value;
  }

  Side &side(int dir) { return profile_.sides[dir]; }
  const Side &side(int dir) const { return profile_.sides[dir]; }

  long long timeNsAt(int dir, Tick tick) const {
    const double hz = side(dir).believedHz;
    return zeroNs_ + (hz > 0 ? std::llround((tick - zeroTicks_[dir]) * 1e9 / hz) : 0);
  }

  Tick tickAt(int dir, long long timeNs) const {
    return zeroTicks_[dir] + std::llround((timeNs - zeroNs_) * side(dir).believedHz / 1e9);
  }

  void restartCounters(long long timeNs) {
    const double now = seconds();
    for (int dir : {TX, RX}) zeroTicks_[dir] = static_cast<Tick>(now * side(dir).rateHz);
    zeroNs_ = timeNs;
  }

  // Takes the lock, and brings the converters up to the present.
  Lock request(const std::string &kind = "", const std::string &fields = "") const {
    Lock lock(everything);
    Transmitter::playAllThatIsDue();
    if (!kind.empty()) log_(kind, fields);
    if (gone_ && profile_.settingsFailWhenGone) throw std::runtime_error("No such device");
    return lock;
  }

  Profile profile_;
  const Knobs knobs_;
  const Log log_;
  Totals totals_[2];
  bool agc_ = true;
  bool gone_ = false;

 private:
  size_t stageIndex(int dir, const std::string &name) const {
    for (size_t index = 0; index < side(dir).stages.size(); index++) {
      if (side(dir).stages[index].name == name) return index;
    }
    throw std::runtime_error("there is no gain " + name);
  }

  long long zeroNs_ = 0;
  Tick zeroTicks_[2] = {};
};

}  // namespace mock
