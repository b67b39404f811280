#include "itpp.h"

#include <itpp/comm/turbo.h>

#include <complex>

static const int ITERATIONS = 4;
static itpp::Turbo_Codec codec;
static itpp::vec received;

void itpp_load(const float *soft, int count) {
  itpp::ivec generators = "11 13";  // 013 and 015
  codec.set_parameters(generators, generators, 4,
                       itpp::wcdma_turbo_interleaver_sequence(TURBO_BLOCK_BITS), ITERATIONS,
                       "LOGMAX", 0.75);
  codec.set_scaling_factor(1);
  received.set_size(count);
  for (int i = 0; i < count; i++) received[i] = soft[i];
}

void itpp_decode(void *bits) {
  itpp::bvec decoded;
  codec.decode(received, decoded);
  for (int i = 0; i < decoded.size(); i++)
    static_cast<std::complex<float> *>(bits)[i] = int(decoded[i]);
}
