package utra.core.tdd;

import java.util.List;
import utra.dsp.kernel.IqBuffer;

/** What a cell parameter selects: the scrambling code, and the midambles m(1) upwards. */
public record CellCodes(IqBuffer scramblingCode, List<IqBuffer> midambles) {}
