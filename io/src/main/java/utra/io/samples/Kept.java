package utra.io.samples;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What is left of a recording that ended early.
 *
 * @param name empty for a stream
 */
public record Kept(Optional<Path> name, long samples) {}
