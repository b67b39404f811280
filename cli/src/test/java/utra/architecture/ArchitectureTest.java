package utra.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import utra.core.Mode;
import utra.core.UtraException;

/** The rules of docs/how-it-works/architecture.md. */
class ArchitectureTest {
  private static final String MODE_LISTS =
      "utra\\.(core\\.modes\\.AirInterfaces|rx\\.modes\\.ModeReceivers)(\\$.*)?";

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
    "lab, lab tx rx io sim sdr natives core dsp"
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
        .resideInAnyPackage(packagesOf("dsp core tx rx io sim natives sdr lab cli"))
        .check(Product.CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "jdk.incubator.vector, dsp.simd",
    "com.lmax.disruptor, dsp.stream",
    "org.jtransforms, dsp",
    "com.fasterxml.jackson, io cli",
    "org.tomlj, io",
    "org.apache.commons.compress, io",
    "org.apache.commons.io, io.file",
    "com.ibm.icu, io.file",
    "de.siegmar.fastcsv, io.text",
    "us.hebi.matlab, io",
    "org.HdrHistogram, lab",
    "picocli, cli",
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
    String[] packages = packagesOf("*." + mode.id() + " rx.*." + mode.id());
    String keys = "utra\\.io\\.cellfile\\.(?i)" + mode.id() + "\\w*Keys(\\$.*)?";
    classes()
        .that()
        .resideInAnyPackage(packages)
        .should()
        .onlyHaveDependentClassesThat(
            resideInAnyPackage(packages).or(nameMatching(MODE_LISTS)).or(nameMatching(keys)))
        .check(Product.CLASSES);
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

  private static String[] packagesOf(String names) {
    return Arrays.stream(names.split(" ", -1))
        .map(name -> "utra." + name + "..")
        .toArray(String[]::new);
  }
}
