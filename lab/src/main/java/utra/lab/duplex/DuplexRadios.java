package utra.lab.duplex;

import java.util.Optional;
import java.util.function.Supplier;
import utra.sdr.Radio;

/**
 * How to open the radios of a {@link DuplexSession}.
 *
 * @param listener empty if the sender is to listen too
 */
public record DuplexRadios(Supplier<Radio> sender, Optional<Supplier<Radio>> listener) {}
