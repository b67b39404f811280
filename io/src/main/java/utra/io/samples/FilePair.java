package utra.io.samples;

import java.nio.file.Path;
import java.util.function.Function;
import utra.core.SampleSource;

/**
 * A file of bare samples and the file that describes it, either of which the user may name.
 *
 * @param samples may not exist, where the description was named
 */
public record FilePair(Path description, Path samples, Function<Opening, SampleSource> reader) {}
