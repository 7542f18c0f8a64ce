/** JMH benchmarks of the table and view kernels. Run them with {@code ops/bench/run kernels}. */
@NullMarked
package dev.weft.bench;

import org.jspecify.annotations.NullMarked;
