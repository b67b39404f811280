package utra.core.tdd;

import java.util.List;
import utra.dsp.kernel.IqBuffer;

/**
 * What a cell parameter selects for one length of midamble.
 *
 * @param midambles m(1) upwards
 * @param invertedMidambles the same, from the time-inverted basic code
 */
public record CellCodes(
    IqBuffer scramblingCode, List<IqBuffer> midambles, List<IqBuffer> invertedMidambles) {}
