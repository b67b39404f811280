package utra.architecture;

import com.tngtech.archunit.core.domain.JavaClass;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Everything that a user of the API packages can name, as text that is the same on every JDK. */
final class ApiListing {
  static final Set<String> PACKAGES =
      Set.of(
          "utra.core",
          "utra.core.data",
          "utra.tx",
          "utra.rx",
          "utra.rx.result",
          "utra.io",
          "utra.io.cell");

  private ApiListing() {}

  static List<Class<?>> types() {
    return Product.CLASSES.stream()
        .filter(type -> PACKAGES.contains(type.getPackageName()))
        .sorted(Comparator.comparing(JavaClass::getName))
        .<Class<?>>map(JavaClass::reflect)
        .filter(ApiListing::isVisible)
        .toList();
  }

  static List<String> lines() {
    return types().stream()
        .flatMap(type -> Stream.concat(Stream.of(header(type)), members(type)))
        .toList();
  }

  private static String header(Class<?> type) {
    String parameters =
        Arrays.stream(type.getTypeParameters())
            .map(p -> " <" + p.getName() + " extends " + names(Arrays.stream(p.getBounds())) + ">")
            .collect(Collectors.joining());
    String supertypes =
        names(
            Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()).filter(t -> t != Object.class),
                Arrays.stream(type.getGenericInterfaces())));
    return Modifier.toString(type.getModifiers())
        + " "
        + type.getName()
        + parameters
        + (supertypes.isEmpty() ? "" : " : " + supertypes);
  }

  private static Stream<String> members(Class<?> type) {
    return Stream.of(
            visible(type.getDeclaredFields(), Field::toGenericString),
            visible(type.getDeclaredConstructors(), Constructor::toGenericString),
            visible(type.getDeclaredMethods(), Method::toGenericString))
        .flatMap(Function.identity())
        .map(line -> "  " + line.replace(type.getName() + ".", "").replace("synchronized ", ""));
  }

  private static <M extends Member> Stream<String> visible(M[] members, Function<M, String> text) {
    return Arrays.stream(members)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .sorted(Comparator.comparing(M::getName).thenComparing(text))
        .map(text);
  }

  private static String names(Stream<Type> types) {
    return types.map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
