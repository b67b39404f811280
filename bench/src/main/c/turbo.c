/* The turbo code in IT++'s max-log-MAP decoder. */
#include "itpp.h"
#include "peers.h"

void turbo(samples soft, samples unused) {
  (void)unused;
  size_t bits = soft.count / TURBO_CODED_BITS * TURBO_BLOCK_BITS;
  samples output = {zeros(bits, sizeof(float complex)), bits};
  itpp_load(real_parts(soft, soft.count), (int)soft.count);
  measure("IT++", itpp_decode, output.values, output);
}
