package utra.core.data;

/** The channel codes of TS 25.212 and TS 25.222, 4.2.3. */
public enum ChannelCoding {
  NONE,
  CONVOLUTIONAL_HALF,
  CONVOLUTIONAL_THIRD,
  TURBO
}
