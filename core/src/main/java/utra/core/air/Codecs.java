package utra.core.air;

import utra.core.SampleFormat;
import utra.dsp.format.SampleCodec;

/** Joins the public name of a sample format to the code that converts it. */
public final class Codecs {
  private Codecs() {}

  public static SampleCodec of(SampleFormat format) {
    return switch (format) {
      case CS8 -> SampleCodec.CS8;
      case CU8 -> SampleCodec.CU8;
      case CS16 -> SampleCodec.CS16;
      case CF32 -> SampleCodec.CF32;
    };
  }
}
