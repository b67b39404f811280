/** What all formats of recordings share: encodings, rates, limits and sample streams. */
@NullMarked
package utra.io.samples;

import org.jspecify.annotations.NullMarked;
