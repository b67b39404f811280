/** SoapySDR 0.8 over JNA. A call that fails throws {@link java.io.UncheckedIOException}. */
@NullMarked
package utra.natives.soapy;

import org.jspecify.annotations.NullMarked;
