/** JMH benchmarks, and the report that holds them against peers and targets. */
@NullMarked
package utra.bench;

import org.jspecify.annotations.NullMarked;
