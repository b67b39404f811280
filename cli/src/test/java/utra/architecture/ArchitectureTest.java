package utra.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.UtraException;

/** The rules of docs/how-it-works/architecture.md. */
class ArchitectureTest {
  private static final String MODE_LISTS =
      "utra\\.(core\\.modes\\.AirInterfaces|rx\\.modes\\.ModeReceivers|io\\.cellfile\\.ModeKeys)(\\$.*)?";

  @ParameterizedTest
  @CsvSource({
    "dsp, dsp",
    "core, core dsp",
    "tx, tx core dsp",
    "rx, rx core dsp",
    "io, io core dsp",
    "sim, sim core dsp",
    "natives, natives",
    "sdr, sdr natives core dsp",
    "lab, lab tx rx io sim sdr natives core dsp",
    "output, output lab tx rx io sdr core",
    "report, report output lab tx rx io sdr core",
    "server, server report output lab tx rx io sdr core",
    "cli, cli server report output lab tx rx io sdr core"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    noClasses()
        .that()
        .resideInAnyPackage(packagesOf(module))
        .should()
        .dependOnClassesThat(
            resideInAPackage("utra..").and(resideOutsideOfPackages(packagesOf(allowed))))
        .check(Product.CLASSES);
  }

  @Test
  void everyClassIsInAModuleThatHasARule() {
    classes()
        .should()
        .resideInAnyPackage(
            packagesOf("dsp core tx rx io sim natives sdr lab output report server cli"))
        .check(Product.CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "jdk.incubator.vector, dsp.simd",
    "com.lmax.disruptor, dsp.stream",
    "org.jtransforms, dsp",
    "com.fasterxml.jackson, io output server",
    "org.tomlj, io",
    "org.apache.commons.compress, io",
    "org.apache.commons.io, io.file",
    "com.ibm.icu, io.file",
    "de.siegmar.fastcsv, io.text output",
    "us.hebi.matlab, io",
    "org.HdrHistogram, lab",
    "picocli, cli",
    "io.javalin, server.web",
    "org.eclipse.jetty, server.web",
    "jdk.internal, cli"
  })
  void aLibraryStaysInItsPackages(String library, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packagesOf(users))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(Product.CLASSES);
  }

  @Test
  void nothingLinksToTheVectorTwins() {
    classes()
        .that()
        .resideInAPackage("utra.dsp.simd..")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAPackage("utra.dsp.simd..")
        .because("the scalar twins must work where the Vector API is absent")
        .check(Product.CLASSES);
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void aModeIsAPlugIn(Mode mode) {
    classes()
        .that()
        .resideInAnyPackage(packagesOf(mode))
        .should()
        .onlyHaveDependentClassesThat(mayName(mode))
        .check(Product.CLASSES);
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void noSharedCodeNamesAMode(Mode mode) {
    noClasses()
        .that(not(mayName(mode).or(equivalentTo(Mode.class))))
        .should()
        .accessField(Mode.class, mode.name())
        .check(Product.CLASSES);
  }

  @Test
  void onlyTheTddModesUseWhatTheyShare() {
    classes()
        .that()
        .resideInAPackage("..tdd..")
        .should()
        .onlyHaveDependentClassesThat(
            resideInAPackage("..tdd..")
                .or(mayName(Mode.TDD384))
                .or(mayName(Mode.TDD128))
                .or(nameMatching("utra\\.io\\.cell(file)?\\.Tdd\\w*(Keys|Config)(\\$.*)?")))
        .check(Product.CLASSES);
  }

  /** The class files do not show a mode that is named in a string. */
  @Test
  void onlyTheTableOfBandsHasAModesId() throws IOException {
    Pattern id =
        Pattern.compile(
            Arrays.stream(Mode.values()).map(Mode::id).collect(joining("|", "\"(", ")\"")));
    List<String> naming = new ArrayList<>();
    for (String module : "dsp core tx rx io sim sdr-driver lab report server cli".split(" ", -1)) {
      Path sources = Path.of(System.getProperty("utra.root"), module, "src/main/java");
      try (Stream<Path> files = Files.walk(sources)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          if (id.matcher(Files.readString(file)).find()) {
            naming.add(file.getFileName().toString());
          }
        }
      }
    }
    assertThat(naming).containsExactlyInAnyOrder("Mode.java", "BandPlan.java");
  }

  @Test
  void theCommandAndTheServerRunOnTheApi() {
    noClasses()
        .that()
        .resideInAnyPackage(packagesOf("cli server report output"))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(packagesOf("core tx rx io"))
                .and(resideOutsideOfPackages(ApiListing.PACKAGES.toArray(String[]::new))))
        .check(Product.CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "front, channel cell demod decode check measure search analysis",
    "cell, demod decode check measure search analysis",
    "demod, decode check measure search analysis",
    "decode, check measure search analysis",
    "check, analysis",
    "measure, analysis"
  })
  void aStepOfTheReceiverKnowsNothingOfThoseThatUseIt(String step, String users) {
    noClasses()
        .that()
        .resideInAPackage("utra.rx." + step + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packagesOf("rx." + users.replace(" ", " rx.")))
        .check(Product.CLASSES);
  }

  @Test
  void aClassNameIsUsedOnce() {
    assertThat(Product.CLASSES)
        .filteredOn(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"))
        .map(JavaClass::getSimpleName)
        .doesNotHaveDuplicates();
  }

  /** {@code sim} is made for tests and benchmarks, so it is left out. */
  @Test
  void noCodeIsOnlyForTests() {
    assertThat(
            UncalledCode.in(
                packagesOf("dsp core tx rx io natives sdr lab output report server cli")))
        .containsExactlyInAnyOrder(
            // The tests of both lab and server set up their instruments with these.
            "InstrumentSetup$Builder.bench",
            "InstrumentSetup$Builder.clearance",
            "InstrumentSetup$Builder.scenario",
            // The detector's benchmark has no earlier bursts to average with.
            "SlotChannels.pooled",
            // With this, no route can escape the tests that hold for all.
            "Panel.routes");
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("utra.(**)").should().beFreeOfCycles().check(Product.CLASSES);
  }

  @Test
  void onlyTheCommandPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("utra.cli..")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(Product.CLASSES);
  }

  @Test
  void thereIsOneExceptionType() {
    classes()
        .that()
        .areAssignableTo(Throwable.class)
        .and()
        .arePublic()
        .should()
        .be(UtraException.class)
        .check(Product.CLASSES);
  }

  /** The mode's own classes, and the one list of modes in each of core, rx and io. */
  private static DescribedPredicate<JavaClass> mayName(Mode mode) {
    String keys = "utra\\.io\\.cell(file)?\\.(?i)" + mode.id() + "\\w*(Keys|Config)(\\$.*)?";
    return resideInAnyPackage(packagesOf(mode)).or(nameMatching(MODE_LISTS)).or(nameMatching(keys));
  }

  private static String[] packagesOf(Mode mode) {
    return packagesOf("*." + mode.id() + " rx.*." + mode.id());
  }

  private static String[] packagesOf(String names) {
    return Arrays.stream(names.split(" ", -1))
        .map(name -> "utra." + name + "..")
        .toArray(String[]::new);
  }
}
