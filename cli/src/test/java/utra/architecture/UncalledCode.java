package utra.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaStaticInitializer;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Finds the methods and constructors that neither the product nor a user of its API can reach. */
final class UncalledCode {
  private static final Set<String> CALLED_BY_JAVA = Set.of("main", "values", "valueOf");

  private UncalledCode() {}

  /** Each as in "Panel.routes". */
  static List<String> in(String... packages) {
    return Product.CLASSES.stream()
        .filter(resideInAnyPackage(packages))
        .flatMap(type -> type.getCodeUnits().stream())
        .filter(unit -> !isCalled(unit))
        .filter(unit -> !isApi(unit) && !isImplicit(unit) && !isReflected(unit) && !overrides(unit))
        .map(unit -> unit.getOwner().getName().replaceFirst(".*\\.", "") + "." + unit.getName())
        .toList();
  }

  private static boolean isCalled(JavaCodeUnit unit) {
    return unit.getAccessesToSelf().stream().anyMatch(call -> !call.getOrigin().equals(unit));
  }

  private static boolean isApi(JavaCodeUnit unit) {
    return ApiListing.PACKAGES.contains(unit.getOwner().getPackageName())
        && unit.getModifiers().contains(JavaModifier.PUBLIC);
  }

  /** What the compiler writes or the JVM calls, such as a record's accessors. */
  private static boolean isImplicit(JavaCodeUnit unit) {
    JavaClass owner = unit.getOwner();
    return unit instanceof JavaStaticInitializer
        || unit.getModifiers().contains(JavaModifier.SYNTHETIC)
        || CALLED_BY_JAVA.contains(unit.getName())
        || (unit.isConstructor() && unit.getParameters().isEmpty())
        || (owner.isRecord() && owner.tryGetField(unit.getName()).isPresent());
  }

  private static boolean isReflected(JavaCodeUnit unit) {
    return unit.isAnnotatedWith(CommandLine.Option.class)
        || unit.getOwner().isAssignableTo("com.sun.jna.Callback");
  }

  /** A base class may also implement a method for its subclasses' interfaces. */
  private static boolean overrides(JavaCodeUnit unit) {
    JavaClass owner = unit.getOwner();
    Stream<JavaClass> interfaces =
        Stream.concat(Stream.of(owner), owner.getAllSubclasses().stream())
            .flatMap(type -> type.getAllRawInterfaces().stream());
    return Stream.concat(owner.getAllRawSuperclasses().stream(), interfaces)
        .filter(other -> !other.equals(owner))
        .flatMap(other -> other.getMethods().stream())
        .anyMatch(
            method ->
                method.getName().equals(unit.getName())
                    && method.getParameters().size() == unit.getParameters().size());
  }
}
