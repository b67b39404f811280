package utra.tx.stage;

import utra.core.SampleSink;

/** A sink that plays the signal as it is made, and whose run can be steered. */
public interface LiveSink extends SampleSink, Outlet.FrameMeter {
  Steering steering();
}
