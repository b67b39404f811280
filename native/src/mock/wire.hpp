// A stream's samples as the caller has them.
#pragma once

#include "world.hpp"

namespace mock {

class Wire {
 public:
  Wire() = default;

  Wire(const std::string &format, double fullScale)
      : floats_(format == "CF32"), spareBits_(fullScale == 2048 ? 4 : 0) {
    if (!floats_ && format != "CS16") throw std::runtime_error("invalid format " + format);
  }

  void encode(const Sample *samples, void *buffer, Tick count) const {
    const auto *values = reinterpret_cast<const int16_t *>(samples);
    if (floats_) {
      for (Tick k = 0; k < 2 * count; k++) static_cast<float *>(buffer)[k] = values[k] / 32768.f;
    } else {
      for (Tick k = 0; k < 2 * count; k++) {
        static_cast<int16_t *>(buffer)[k] = values[k] >> spareBits_;
      }
    }
  }

  // A value beyond full scale wraps round, as it does in a converter.
  void decode(const void *buffer, Sample *samples, Tick count) const {
    auto *values = reinterpret_cast<int16_t *>(samples);
    if (floats_) {
      for (Tick k = 0; k < 2 * count; k++) {
        values[k] = static_cast<int>(static_cast<const float *>(buffer)[k] * 32767.f);
      }
    } else {
      for (Tick k = 0; k < 2 * count; k++) {
        values[k] = static_cast<const int16_t *>(buffer)[k] * (1 << spareBits_);
      }
    }
  }

 private:
  bool floats_ = false;
  int spareBits_ = 0;
};

}  // namespace mock
