// Samples from the caller, over the link, to the converter. Like the receiver it has no thread.
#pragma once

#include <SoapySDR/Constants.h>

#include <deque>
#include <list>
#include <optional>

#include "receiver.hpp"

namespace mock {

class Transmitter {
 public:
  // What readStreamStatus tells, once its tick has come.
  struct Report {
    Tick tick;
    int code, flags;
  };

  Transmitter(const Profile &profile, const Knobs &knobs, Log log, Totals &totals)
      : pace_(profile.sides[TX], profile.linkHz, knobs),
        log_(log),
        totals_(totals),
        file_(openToWrite(knobs.text("PLAYED"), O_TRUNC)),
        cabled_(knobs.number("LOOPBACK", -1) >= 0) {
    all().push_back(this);
  }

  Transmitter(const Transmitter &) = delete;
  Transmitter &operator=(const Transmitter &) = delete;

  // What still waits is never played.
  ~Transmitter() {
    if (queued_ > 0) log_("discard", field("samples", queued_));
    all().remove(this);
    if (file_ >= 0) close(file_);
  }

  static void playAllThatIsDue() {
    for (Transmitter *transmitter : all()) transmitter->playWhatIsDue();
  }

  Tick queued() const { return queued_; }

  Tick room() const { return pace_.bufferSamples - queued_; }

  double secondsOfRoomFor(Tick count) const {
    return blocks_.empty() ? 0 : (blocks_.front().tick + count - room()) / pace_.rateHz;
  }

  // Gives false, and drops the samples, if their time has passed.
  bool queue(std::vector<Sample> samples, std::optional<Tick> due, bool endsBurst) {
    const Tick count = samples.size();
    const Tick now = tickNow(pace_.rateHz);
    linkFree_ = std::max<double>(linkFree_, now) + count / pace_.linkShare;
    const Tick earliest = std::max(end_, static_cast<Tick>(linkFree_));
    // A time in nanoseconds may be rounded to the tick before.
    if (due && *due + 1 < earliest) {
      log_("late", field("samples", count) + field("by", earliest - *due));
      report({now, SOAPY_SDR_TIME_ERROR, 0});
      return false;
    }
    const Tick start = std::max(earliest, due.value_or(0));
    if (due && start != end_) log_("burst", field("due_in_s", (start - now) / pace_.rateHz));
    if (inBurst_ && earliest > end_) report({end_, SOAPY_SDR_UNDERFLOW, 0});
    if (count > 0) blocks_.push_back({start, std::move(samples), 0});
    queued_ += count;
    end_ = start + count;
    inBurst_ = !endsBurst;
    if (endsBurst) report({end_, 0, SOAPY_SDR_END_BURST});
    return true;
  }

  std::optional<Report> takeReport() {
    const Tick now = tickNow(pace_.rateHz);
    if (inBurst_ && now > end_) {
      report({end_, SOAPY_SDR_UNDERFLOW, 0});
      inBurst_ = false;
    }
    if (reports_.empty() || reports_.front().tick > now) return {};
    const Report first = reports_.front();
    reports_.pop_front();
    return first;
  }

 private:
  static constexpr size_t MOST_REPORTS = 1000;

  struct Block {
    Tick tick;  // Of the first sample that is not yet played.
    std::vector<Sample> samples;
    Tick played;
  };

  static std::list<Transmitter *> &all() {
    static auto &transmitters = *new std::list<Transmitter *>;
    return transmitters;
  }

  void report(const Report &report) {
    if (reports_.size() == MOST_REPORTS) reports_.pop_front();
    reports_.push_back(report);
  }

  void playWhatIsDue() {
    const Tick now = tickNow(pace_.rateHz);
    while (!blocks_.empty() && blocks_.front().tick < now) {
      Block &block = blocks_.front();
      const Tick size = block.samples.size();
      const Tick count = std::min(size - block.played, now - block.tick);
      play(block.tick, block.samples.data() + block.played, count);
      block.tick += count;
      block.played += count;
      if (block.played == size) blocks_.pop_front();
    }
  }

  void play(Tick tick, const Sample *samples, Tick count) {
    if (!first_) {
      first_ = playedUntil_ = tick;
      log_("first_sample", field("at_s", tick / pace_.rateHz));
    }
    if (const Tick silence = tick - playedUntil_; silence > 0) {
      log_("shortfall",
           directionField(TX) + field("at", playedUntil_ - *first_) + field("lost", silence));
      totals_.lost += silence;
      totals_.gaps++;
      if (file_ >= 0) lseek(file_, silence * sizeof(Sample), SEEK_CUR);
    }
    append(file_, samples, count * sizeof(Sample));
    if (cabled_) cable.play(tick, samples, count, pace_.rateHz);
    playedUntil_ = tick + count;
    totals_.moved += count;
    queued_ -= count;
  }

  const Pace pace_;
  const Log log_;
  Totals &totals_;
  const int file_;
  const bool cabled_;
  std::deque<Block> blocks_;
  std::deque<Report> reports_;
  Tick queued_ = 0;
  Tick end_ = 0;  // The tick after the last sample that is queued.
  double linkFree_ = 0;
  bool inBurst_ = false;
  std::optional<Tick> first_;
  Tick playedUntil_ = 0;
};

}  // namespace mock
