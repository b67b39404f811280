package utra.rx.decode;

import java.util.Optional;
import utra.core.ImportedTables;
import utra.core.data.ReceiveListener;

/**
 * How to decode.
 *
 * @param blockLimit how many blocks of a transport channel are counted at most
 * @param measure whether figures and plots are wanted; if not, they must cost nothing
 * @param tables for a cell that has no description
 */
public record DecodeSettings(
    int turboIterations,
    long blockLimit,
    boolean measure,
    Optional<ReceiveListener> listener,
    ImportedTables tables) {}
