// What a receiver hears: a counting pattern, a file, or what a transmitter played.
#pragma once

#include <complex>
#include <vector>

#include "profile.hpp"

namespace mock {

// The latest samples that any radio played, by their tick.
class Cable {
 public:
  void play(Tick at, const Sample *samples, Tick count, double rateHz) {
    if (rateHz != rateHz_) {
      ring_.assign(SIZE, {});
      rateHz_ = rateHz;
      end_ = at;
    }
    for (Tick tick = std::max(end_, at - SIZE); tick < at; tick++) slot(tick) = {};
    for (Tick k = 0; k < count; k++) slot(at + k) = samples[k];
    end_ = at + count;
  }

  // Nothing is resampled, so a receiver at another rate hears silence.
  void hear(Tick at, Sample *samples, Tick count, double rateHz) {
    for (Tick tick = at; tick < at + count; tick++) {
      *samples++ = rateHz == rateHz_ && tick < end_ && tick >= end_ - SIZE ? slot(tick) : Sample{};
    }
  }

 private:
  static constexpr Tick SIZE = 1 << 23;

  Sample &slot(Tick tick) { return ring_[tick & (SIZE - 1)]; }

  std::vector<Sample> ring_;
  double rateHz_ = 0;
  Tick end_ = 0;
};

// Never destroyed, as a stream may still run while the process exits.
inline Cable &cable = *new Cable;

class Air {
 public:
  Air(const Side &side, const Knobs &knobs)
      : side_(side),
        delaySamples_(knobs.number("LOOPBACK", -1)),
        carrierHz_(knobs.number("RX_FREQ", NAN)),
        unityGainDb_(knobs.number("RX_GAIN", NAN)),
        file_(load(knobs.text("RX"))) {}

  // The index counts from the stream's start, lost samples included.
  void hear(Tick at, Tick index, Sample *samples, Tick count) const {
    if (delaySamples_ >= 0) {
      cable.hear(at - delaySamples_, samples, count, side_.rateHz);
    } else if (file_.empty()) {
      for (Tick k = 0; k < count; k++) samples[k] = {digit(index + k), digit((index + k) >> 11)};
    } else {
      hearFile(index, samples, count);
    }
  }

 private:
  // Eleven bits, placed where a converter of twelve keeps them, at up to half of full scale.
  static int16_t digit(Tick value) { return static_cast<int16_t>(((value & 2047) - 1024) * 16); }

  static int16_t clip(double value) {
    return static_cast<int16_t>(std::lrint(std::clamp(value, -32768.0, 32767.0)));
  }

  static std::vector<Sample> load(const std::string &path) {
    if (path.empty()) return {};
    const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    std::vector<Sample> samples(file < 0 ? 0 : lseek(file, 0, SEEK_END) / sizeof(Sample));
    const ssize_t bytes = samples.size() * sizeof(Sample);
    const bool whole = bytes > 0 && pread(file, samples.data(), bytes, 0) == bytes;
    close(file);
    if (!whole) throw std::runtime_error("the mock cannot read " + path);
    return samples;
  }

  void hearFile(Tick index, Sample *samples, Tick count) const {
    const double cycles =
        std::isnan(carrierHz_) ? 0 : (carrierHz_ - side_.frequencyHz) / side_.rateHz;
    const double gainDb = std::isnan(unityGainDb_) ? 0 : side_.aboveLowestDb() - unityGainDb_;
    const double amplitude = std::abs(cycles) < 0.5 ? std::pow(10, gainDb / 20) : 0;
    const auto step = std::polar(1.0, 2 * M_PI * cycles);
    auto phasor = std::polar(amplitude, 2 * M_PI * std::fmod(cycles * index, 1));
    size_t position = index % file_.size();
    for (Tick k = 0; k < count; k++, phasor *= step) {
      const auto value = std::complex<double>(file_[position].i, file_[position].q) * phasor;
      samples[k] = {clip(value.real()), clip(value.imag())};
      if (++position == file_.size()) position = 0;
    }
  }

  const Side &side_;
  Tick delaySamples_;
  double carrierHz_, unityGainDb_;
  std::vector<Sample> file_;
};

}  // namespace mock
