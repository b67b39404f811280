// Writes the fixtures of ChannelCodesTest from IT++ (Debian: libitpp-dev). In this folder:
//   c++ -O2 -o /tmp/itpp itpp.cpp -litpp
//   /tmp/itpp hashes >itpp-hashes.csv && /tmp/itpp errors >itpp-errors.csv
#include <itpp/itcomm.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <string>

using namespace itpp;

// The same bits and noise as the class Draws of the tests.
struct Draws {
  uint64_t state;

  double uniform() {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return ((state >> 12) + 0.5) / 0x1p52;
  }

  bvec bits(int count) {
    bvec drawn(count);
    for (int i = 0; i < count; i++) drawn[i] = uniform() >= 0.5;
    return drawn;
  }

  double gaussian() {
    double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * M_PI * uniform());
  }
};

struct Code {
  bool is_turbo;
  Turbo_Codec turbo;
  Convolutional_Code convolutional;

  Code(const std::string &name, int size, int iterations) : is_turbo(name == "TURBO") {
    if (is_turbo) {
      ivec generators = "11 13";  // 013 and 015
      turbo.set_parameters(generators, generators, 4, wcdma_turbo_interleaver_sequence(size),
                           iterations, "LOGMAX", 0.75);
      turbo.set_scaling_factor(1);
    } else {
      // The generators come from IT++'s own table of the codes of maximum free distance.
      convolutional.set_code(MFD, name == "CONVOLUTIONAL_HALF" ? 2 : 3, 9);
    }
  }

  bvec encode(const bvec &block) {
    bvec coded;
    is_turbo ? turbo.encode(block, coded) : convolutional.encode_tail(block, coded);
    return coded;
  }

  bvec decode(const vec &soft) {
    bvec block;
    is_turbo ? turbo.decode(soft, block) : convolutional.decode_tail(soft, block);
    return block;
  }
};

// One FNV-1a hash, a value at a time, for every run of up to 100 sizes.
static void hashes(const std::string &name, int least, int most) {
  for (int from = least; from <= most; from += 100) {
    int to = std::min(most, from + 99);
    uint64_t hash = 0xcbf29ce484222325u;
    for (int size = from; size <= to; size++) {
      ivec values = name == "INTERLEAVER"
                        ? wcdma_turbo_interleaver_sequence(size)
                        : to_ivec(Code(name, size, 1).encode(Draws{uint64_t(size)}.bits(size)));
      for (int i = 0; i < values.size(); i++) hash = (hash ^ values[i]) * 0x100000001b3u;
    }
    std::printf("%s,%d,%d,%016llx\n", name.c_str(), from, to, (unsigned long long)hash);
  }
}

// Of each turbo parity stream, one bit in `period` is sent.
static void errors(const char *name, int size, int iterations, int period, double es_n0_db,
                   int blocks) {
  Code code(name, size, iterations);
  Draws draws{uint64_t(size)};
  double sigma = std::sqrt(0.5 / std::pow(10, es_n0_db / 10));
  int wrong = 0;
  for (int n = 0; n < blocks; n++) {
    bvec block = draws.bits(size), coded = code.encode(block);
    vec soft(coded.size());
    for (int i = 0; i < soft.size(); i++) {
      bool sent = i % 3 == 0 || i >= 3 * size || (i / 3 + i % 3) % period == 0;
      soft[i] = sent ? 1 - 2 * int(coded[i]) + sigma * draws.gaussian() : 0;
    }
    wrong += code.decode(soft) != block;
  }
  std::printf("%s,%d,%d,%d,%.2f,%d,%d\n", name, size, iterations, period, es_n0_db, blocks, wrong);
}

int main(int argc, char **argv) {
  if (argc == 2 && std::string(argv[1]) == "hashes") {
    std::puts("# what, from size, to size, hash");
    hashes("CONVOLUTIONAL_HALF", 1, 504);
    hashes("CONVOLUTIONAL_THIRD", 1, 504);
    hashes("TURBO", 40, 5114);
    hashes("INTERLEAVER", 40, 5114);
    return 0;
  }
  std::puts("# code, size, iterations, parity period, Es/N0 in dB, blocks, wrong blocks");
  for (double db : {-2.0, -1.5, -1.0}) errors("CONVOLUTIONAL_HALF", 262, 1, 1, db, 1000);
  for (double db : {-4.0, -3.5, -3.0}) errors("CONVOLUTIONAL_THIRD", 504, 1, 1, db, 500);
  for (double db : {-4.5, -3.5}) errors("TURBO", 40, 8, 1, db, 2000);
  for (double db : {-4.5, -4.0}) errors("TURBO", 130, 8, 1, db, 1000);
  for (double db : {-4.3, -4.0}) errors("TURBO", 1296, 4, 1, db, 300);
  for (double db : {-4.45, -4.35}) errors("TURBO", 5114, 8, 1, db, 100);
  for (double db : {-1.75, -1.6}) errors("TURBO", 5114, 4, 2, db, 150);
  for (double db : {1.2, 1.5}) errors("TURBO", 2046, 4, 6, db, 300);
}
