// Packets from the converter, over the link, into the module's buffers. It has no thread: each
// call works out from the clock what has happened since the last.
#pragma once

#include <deque>

#include "air.hpp"

namespace mock {

struct Totals {
  Tick moved = 0;  // Played, or handed to the reader.
  Tick lost = 0;   // Only between two samples that were moved.
  Tick gaps = 0;
};

class Receiver {
 public:
  Receiver(const Profile &profile, const Knobs &knobs, Log log, Totals &totals, Tick start)
      : pace_(profile.sides[RX], profile.linkHz, knobs),
        overflow_(profile.overflow),
        air_(profile.sides[RX], knobs),
        log_(log),
        totals_(totals),
        start_(start),
        nextMade_(start),
        nextRead_(start),
        forcedFrom_(start + knobs.number("OVERFLOW_AT", INFINITY)),
        forcedSamples_(knobs.number("OVERFLOW_SAMPLES", 50000)) {}

  // Gives samples with no gap among them, SOAPY_SDR_OVERFLOW, or 0 if none has arrived.
  int take(Tick most, Tick &first) {
    const Tick now = tickNow(pace_.rateHz);
    makePackets(now);
    if (overflow_ == Overflow::FLUSHING && overflowed_) {
      packets_.clear();
      overflowed_ = false;
      return SOAPY_SDR_OVERFLOW;
    }
    if (!hasArrived(now)) return 0;
    first = packets_.front().tick;
    if (first != nextRead_) {
      noteGap(first);
      if (overflow_ == Overflow::IN_PLACE) return SOAPY_SDR_OVERFLOW;
    }
    while (hasArrived(now) && packets_.front().tick == nextRead_ && nextRead_ < first + most) {
      Packet &packet = packets_.front();
      nextRead_ = packet.tick = std::min(packet.end, first + most);
      if (packet.tick == packet.end) packets_.pop_front();
    }
    totals_.moved += nextRead_ - first;
    return static_cast<int>(nextRead_ - first);
  }

  void hear(Tick first, Sample *samples, Tick count) const {
    air_.hear(first, first - start_, samples, count);
  }

  double nextArrivalSeconds() const {
    return (packets_.empty() ? nextMade_ + pace_.packetSamples : packets_.front().arrival) /
           pace_.rateHz;
  }

 private:
  // What a radio holds while its link is busy.
  static constexpr int PACKETS_IN_RADIO = 4;

  struct Packet {
    Tick tick, end;
    double arrival;
  };

  bool hasArrived(Tick now) const { return !packets_.empty() && packets_.front().arrival <= now; }

  void makePackets(Tick now) {
    const Tick size = pace_.packetSamples;
    while (nextMade_ + size <= now) {
      if (nextMade_ == forcedFrom_) {
        nextMade_ += forcedSamples_;
        overflowed_ = true;
        continue;
      }
      Tick end = nextMade_ + size;
      if (nextMade_ < forcedFrom_ && forcedFrom_ < end) end = static_cast<Tick>(forcedFrom_);
      if (static_cast<Tick>(packets_.size()) * size >= pace_.bufferSamples) {
        overflowed_ = true;
      } else if (linkFree_ - end < PACKETS_IN_RADIO * size) {
        linkFree_ = std::max<double>(linkFree_, end) + size / pace_.linkShare;
        packets_.push_back({nextMade_, end, linkFree_});
      }
      nextMade_ = end;
    }
  }

  void noteGap(Tick resumes) {
    log_("shortfall",
         directionField(RX) + field("at", nextRead_ - start_) + field("lost", resumes - nextRead_));
    totals_.lost += resumes - nextRead_;
    totals_.gaps++;
    nextRead_ = resumes;
  }

  const Pace pace_;
  const Overflow overflow_;
  const Air air_;
  const Log log_;
  Totals &totals_;
  const Tick start_;
  Tick nextMade_, nextRead_;
  const double forcedFrom_;
  const Tick forcedSamples_;
  std::deque<Packet> packets_;
  double linkFree_ = 0;
  bool overflowed_ = false;
};

}  // namespace mock
