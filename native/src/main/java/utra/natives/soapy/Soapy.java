package utra.natives.soapy;

import java.util.List;
import java.util.Map;

/** The SoapySDR library and its modules. */
public interface Soapy {
  /** Loads the library at the first call. */
  static Soapy load() {
    return SoapyLibrary.load();
  }

  /** The devices that match, each with the arguments that name it. */
  List<Map<String, String>> find(String args);

  SoapyDevice open(String args);

  /** The file names of the installed modules. */
  List<String> modules();

  /** The warnings and errors that were logged since the last call. */
  List<String> takeLog();
}
