package utra.io.samples;

/** The bounds on what describes a recording. The samples themselves have none. */
public final class RecordingLimits {
  public static final int METADATA_BYTES = 64 << 20;
  public static final int METADATA_NESTING = 64;
  public static final int METADATA_STRING_CHARS = 1_000_000;

  /** Of SigMF captures, and of the segments of a .wv or a GNU Radio file. */
  public static final int CAPTURES = 100_000;

  /** Of the gaps that one input states, which are honoured. Every report lists them all. */
  public static final int GAPS = 10_000;

  static final int CHANNELS = 1024;

  /** Annotating holds the old annotations in memory. */
  public static final int ANNOTATED_BYTES = 32 << 20;

  public static final int ANNOTATIONS = 250_000;

  /** Of all the headers in an archive: those of some hundred files. */
  public static final int ARCHIVE_INDEX_BYTES = 1 << 20;

  public static final int WAV_CHUNKS = 1000;

  public static final int XML_BYTES = 4 << 20;

  /** Of a Blue file's extended header. */
  public static final int KEYWORD_BYTES = 4 << 20;

  /** Of structs and cells in a MAT file. */
  public static final int MAT_NESTING = 8;

  /** Of a NumPy or GNU Radio header, a PortaPack's text, and a WAV chunk that is looked into. */
  public static final int HEADER_BYTES = 1 << 16;

  public static final int LINE_CHARS = 4096;
  public static final int COLUMNS = 100;
  public static final int TITLE_LINES = 500;

  private RecordingLimits() {}
}
