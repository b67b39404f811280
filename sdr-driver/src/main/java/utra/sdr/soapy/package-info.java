/** Any radio that has a SoapySDR module. */
@NullMarked
package utra.sdr.soapy;

import org.jspecify.annotations.NullMarked;
