// What all radios of a process share: the knobs, the clock, one lock and the log.
//
// A line of the log has the seconds, the radio's number, a kind and its fields. The kind is a call
// (tune, gain, activate), a change of state (transmitter_on, unplug), a loss (shortfall, late,
// discard), or final, with the totals. Gains are given as above_lowest_db, which rises with the
// signal on every radio.
#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <SoapySDR/Types.hpp>
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <stdexcept>
#include <string>
#include <thread>

namespace mock {

// Samples are kept at the full scale of 16 bits, whatever the radio's.
struct Sample {
  int16_t i, q;
};

// A count of samples at a radio's rate, since the module was loaded.
using Tick = long long;

using Lock = std::unique_lock<std::mutex>;
inline std::mutex everything;

// The knob LINK_SHARE is the device argument mock_LINK_SHARE, or else UTRA_MOCK_LINK_SHARE.
class Knobs {
 public:
  explicit Knobs(const SoapySDR::Kwargs &arguments = {}) : arguments_(arguments) {}

  std::string text(const std::string &name) const {
    const auto given = arguments_.find("mock_" + name);
    if (given != arguments_.end()) return given->second;
    const char *value = std::getenv(("UTRA_MOCK_" + name).c_str());
    return value ? value : "";
  }

  double number(const std::string &name, double otherwise) const {
    const std::string value = text(name);
    if (value.empty()) return otherwise;
    char *end = nullptr;
    const double parsed = std::strtod(value.c_str(), &end);
    if (*end) throw std::runtime_error("the mock's " + name + " is no number: " + value);
    return parsed;
  }

 private:
  SoapySDR::Kwargs arguments_;
};

inline const auto loadedAt = std::chrono::steady_clock::now();

// The time by the radios' crystal.
inline double seconds() {
  static const double pace = 1 + Knobs().number("PPM", 0) / 1e6;
  return pace * std::chrono::duration<double>(std::chrono::steady_clock::now() - loadedAt).count();
}

inline Tick tickNow(double rateHz) { return static_cast<Tick>(seconds() * rateHz); }

// Waits are short, so that the caller soon sees what another thread has changed.
inline void waitUntil(Lock &lock, double whenSeconds) {
  const double wait = std::clamp(whenSeconds - seconds(), 20e-6, 20e-3);
  lock.unlock();
  std::this_thread::sleep_for(std::chrono::duration<double>(wait));
  lock.lock();
}

// Gives -1 for an empty name.
inline int openToWrite(const std::string &path, int flags) {
  if (path.empty()) return -1;
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | flags, 0666);
  if (file < 0) throw std::runtime_error("the mock cannot write " + path);
  return file;
}

inline void append(int file, const void *bytes, size_t count) {
  if (file >= 0 && write(file, bytes, count) != static_cast<ssize_t>(count)) {
    throw std::runtime_error("the mock cannot write to its file");
  }
}

inline std::string field(const std::string &name, const std::string &value) {
  return " " + name + "=" + value;
}

inline std::string field(const std::string &name, double value) {
  char digits[32];
  std::snprintf(digits, sizeof digits, "%.15g", value);
  return field(name, digits);
}

// A line has the emulator's form: seconds, the radio's number, a kind, and fields.
struct Log {
  int radio = 0;

  void operator()(const std::string &kind, const std::string &fields = "") const {
    static const int file = openToWrite(Knobs().text("LOG"), O_APPEND);
    const std::string line =
        std::to_string(seconds()) + " " + std::to_string(radio) + " " + kind + fields + "\n";
    append(file, line.data(), line.size());
  }
};

}  // namespace mock
