package utra.sdr.soapy;

import static java.util.stream.Collectors.joining;

import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import utra.core.UtraException;
import utra.natives.soapy.Soapy;
import utra.sdr.HostClock;
import utra.sdr.Radio;
import utra.sdr.RadioInfo;

/** Finds and opens SoapySDR devices. The library loads at the first call. */
public final class SoapyRadios {
  private SoapyRadios() {}

  /** Takes what follows {@code soapy:}, which must match just one device. */
  public static Radio open(String args) {
    DeviceArguments arguments = DeviceArguments.parse(args);
    return open(load(), arguments, HostClock.SYSTEM);
  }

  /** Asks every module, and opens nothing. Without SoapySDR the list is empty. */
  public static List<RadioInfo> list(Consumer<String> problems) {
    try {
      return list(Soapy.load(), "", problems);
    } catch (UncheckedIOException e) {
      return List.of();
    }
  }

  /** The devices that match. Without SoapySDR it fails. */
  public static List<RadioInfo> list(String args, Consumer<String> problems) {
    String filter = DeviceArguments.parse(args).forModule();
    return list(load(), filter, problems);
  }

  static List<RadioInfo> list(Soapy soapy, String args, Consumer<String> problems) {
    try {
      return find(soapy, args);
    } catch (UncheckedIOException e) {
      problems.accept("SoapySDR cannot list its devices (" + e.getMessage() + ")");
      return List.of();
    } finally {
      soapy.takeLog().forEach(line -> problems.accept("SoapySDR says: " + line));
    }
  }

  static Radio open(Soapy soapy, DeviceArguments arguments, HostClock clock) {
    try {
      RadioInfo found = onlyMatch(soapy, arguments);
      String args = arguments.forModule(ModuleHabits.openingDefaults(found.details()));
      return SoapyRadio.adopt(soapy, soapy.open(args), found, arguments, clock);
    } catch (UncheckedIOException e) {
      throw UtraException.streamFailed(
          "SoapySDR cannot open the radio (" + e.getMessage() + ")",
          arguments.addressKey().map(key -> "check its " + key + " and its module, ").orElse("")
              + "close other programs that use it, and try 'SoapySDRUtil --probe'",
          e);
    }
  }

  /** SoapyPlutoSDR gives the same radio once for each of libiio's backends. */
  private static List<RadioInfo> find(Soapy soapy, String args) {
    Map<Map<String, String>, RadioInfo> radios = new LinkedHashMap<>();
    for (Map<String, String> found : soapy.find(args)) {
      RadioInfo radio = describe(found);
      radios.putIfAbsent(identity(found).isPresent() ? radio.details() : found, radio);
    }
    return List.copyOf(radios.values());
  }

  private static RadioInfo onlyMatch(Soapy soapy, DeviceArguments arguments) {
    String args = arguments.forModule();
    List<RadioInfo> found = find(soapy, args);
    // A module's search may miss a radio on another network. SoapySDR opens the first match.
    RadioInfo first = found.isEmpty() ? describe(arguments.pairs()) : found.get(0);
    if (arguments
        .addressKey()
        .filter(key -> Objects.equals(arguments.pairs().get(key), first.details().get(key)))
        .isPresent()) {
      return first;
    }
    if (found.size() > 1) {
      throw UtraException.streamFailed(
          found.size() + " SoapySDR devices match '" + args + "'",
          "choose one: " + found.stream().map(RadioInfo::spec).collect(joining(" or ")),
          null);
    }
    if (found.isEmpty()) {
      String said = soapy.takeLog().stream().map(line -> " (" + line + ")").collect(joining());
      List<String> modules = soapy.modules();
      throw UtraException.streamFailed(
          "no SoapySDR device matches '" + args + "'" + said,
          "check that it is plugged in, that you may use it and no other program does, and that"
              + " its module is installed (there is "
              + (modules.isEmpty() ? "none" : String.join(", ", modules))
              + ")",
          null);
    }
    return first;
  }

  private static Optional<String> identity(Map<String, String> found) {
    return Stream.of("serial", "uri", "addr", "hostname", "device_id")
        .filter(key -> !found.getOrDefault(key, "").isEmpty())
        .findFirst();
  }

  private static RadioInfo describe(Map<String, String> found) {
    String args =
        Stream.concat(Stream.of("driver", "remote", "remote:driver"), identity(found).stream())
            .filter(found::containsKey)
            .map(key -> key + "=" + found.get(key))
            .collect(joining(","));
    Map<String, String> details = new LinkedHashMap<>(found);
    String label = details.remove("label");
    return new RadioInfo("soapy:" + args, label == null ? "SoapySDR device" : label, details);
  }

  private static Soapy load() {
    try {
      return Soapy.load();
    } catch (UncheckedIOException e) {
      throw UtraException.streamFailed(
          "SoapySDR cannot be used: " + e.getMessage(),
          "install SoapySDR 0.8 and your radio's module (on Debian, libsoapysdr0.8 and"
              + " soapysdr-module-NAME), or name the library with"
              + " UTRA_JAVA_OPTS=-Dutra.soapy.library=FILE",
          e);
    }
  }
}
