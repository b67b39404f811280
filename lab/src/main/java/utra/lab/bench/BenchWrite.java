package utra.lab.bench;

/**
 * One write to the simulated transmitter. Its bytes are the writer's, and hold until it is played.
 *
 * @param firstSample on the radio's clock
 * @param fullScaleDbm at the transmitter's port, as is {@code iorDbm}
 */
@SuppressWarnings("ArrayRecordComponent") // A frame is too large to copy for nothing.
record BenchWrite(
    BenchSink sink,
    byte[] bytes,
    int samples,
    long firstSample,
    double fullScaleDbm,
    double iorDbm) {}
