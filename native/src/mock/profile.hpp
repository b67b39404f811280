// The facts that tell one radio from another.
#pragma once

#include <SoapySDR/Errors.hpp>
#include <vector>

#include "world.hpp"

namespace mock {

using SoapySDR::Kwargs;
using SoapySDR::Range;
using SoapySDR::RangeList;
using Names = std::vector<std::string>;

constexpr int TX = 0;
constexpr int RX = 1;

inline std::string directionField(int direction) {
  return field("dir", direction == TX ? "tx" : "rx");
}

struct Stage {
  std::string name;
  Range range;
  double value = 0;
  double dbPerUnit = 1;  // Negative for a gain reduction.

  double aboveLowestDb() const {
    return (value - (dbPerUnit > 0 ? range.minimum() : range.maximum())) * dbPerUnit;
  }
};

// One direction of a radio, and its settings.
struct Side {
  Names antennas;  // None where the radio lacks this direction.
  std::vector<Stage> stages;
  double lowestGainDb = 0;  // On the module's scale for the whole gain.
  RangeList frequencies, rates, filters;
  double fullScale = 32768;
  Tick packetSamples = 0;
  Tick bufferSamples = 0;

  double rateHz = 0;      // The converter's.
  double believedHz = 0;  // The module's, by which it turns counts into times.
  double frequencyHz = 0;
  double filterHz = 0;
  std::string antenna;

  double aboveLowestDb() const {
    double sum = 0;
    for (const Stage &stage : stages) sum += stage.aboveLowestDb();
    return sum;
  }
};

// How a reader learns of samples that found no room.
enum class Overflow {
  UNTOLD,    // By timestamps, if at all.
  IN_PLACE,  // By a code between the samples before the gap and those after it.
  FLUSHING,  // By a code at once, and all that waited is dropped too.
};

struct Profile {
  std::string driverKey, hardwareKey;
  Kwargs info;
  Side sides[2];
  Kwargs settings;
  Names clockSources;
  bool timestamps = false;
  Overflow overflow = Overflow::UNTOLD;
  double linkHz = INFINITY;
  bool onAtSetup = false;  // Setting up the stream switches the transmitter on.
  int codeWhenGone = SOAPY_SDR_TIMEOUT;
  bool settingsFailWhenGone = false;
};

inline RangeList points(const std::vector<double> &values) {
  RangeList ranges;
  for (double value : values) ranges.emplace_back(value, value);
  return ranges;
}

inline bool holds(const RangeList &ranges, double value) {
  for (const Range &range : ranges) {
    if (value >= range.minimum() && value <= range.maximum()) return true;
  }
  return false;
}

inline double numberIn(const Kwargs &arguments, const std::string &key, double otherwise) {
  return arguments.count(key) ? std::stod(arguments.at(key)) : otherwise;
}

// A stream's figures, once the knobs have had their say.
struct Pace {
  double rateHz;
  Tick packetSamples, bufferSamples;
  double linkShare;  // What the link carries, as a share of the rate.

  Pace(const Side &side, double linkHz, const Knobs &knobs)
      : rateHz(side.rateHz),
        packetSamples(side.packetSamples),
        bufferSamples(
            std::max<Tick>(side.bufferSamples, knobs.number("BUFFER_MS", 0) / 1e3 * side.rateHz)),
        linkShare(knobs.number("LINK_SHARE", knobs.number("LINK_RATE", linkHz) / side.rateHz)) {}
};

}  // namespace mock
