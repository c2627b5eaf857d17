package io.dredge.gates.api;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a release's baseline: the public package as sources that hold signatures and no code.
 *
 * <p>It uses only the JDK, so that it runs from source with nothing but the release on the class
 * path: {@code java -cp dredge.jar Signatures.java FOLDER}.
 */
final class Signatures {
  private static final String API = "io.dredge.sail";

  private Signatures() {}

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    try (JarFile jar = new JarFile(System.getProperty("java.class.path"))) {
      for (String entry : jar.stream().map(each -> each.getName().replace('/', '.')).toList()) {
        if (entry.matches(API + "\\.\\w+\\.class")) {
          Class<?> type = Class.forName(entry.substring(0, entry.lastIndexOf('.')));
          if (isOpen(type.getModifiers())) {
            Files.writeString(folder.resolve(type.getSimpleName() + ".java"), source(type));
          }
        }
      }
    }
  }

  private static String source(Class<?> type) {
    String declaration =
        declaration(type).replace('$', '.').replaceAll("(java\\.lang|" + API + ")\\.(?=[A-Z])", "");
    return "package " + API + ";\n\n" + declaration;
  }

  private static String declaration(Class<?> type) {
    List<String> members = new ArrayList<>();
    if (type.isEnum()) {
      Stream<String> constants =
          Stream.of(type.getEnumConstants()).map(each -> ((Enum<?>) each).name());
      members.add(constants.collect(joining(",\n", "", ";")));
    }
    Stream.of(type.getDeclaredFields())
        .filter(each -> isOpen(each.getModifiers()) && !each.isEnumConstant())
        .sorted(comparing(Field::getName))
        .forEach(each -> members.add(field(each)));
    members.addAll(constructors(type));
    Stream.of(type.getDeclaredMethods())
        .filter(each -> isOpen(each.getModifiers()) && !each.isSynthetic())
        .filter(each -> !(type.isEnum() && each.getName().matches("values|valueOf")))
        .sorted(comparing(Method::getName).thenComparing(Method::toString))
        .forEach(each -> members.add(method(each)));
    Stream.of(type.getDeclaredClasses())
        .filter(each -> isOpen(each.getModifiers()))
        .sorted(comparing(Class::getName))
        .forEach(each -> members.add(declaration(each)));
    return head(type) + " {\n" + String.join("\n", members).indent(2) + "}\n";
  }

  private static String head(Class<?> type) {
    String name = type.getSimpleName() + variables(type.getTypeParameters());
    String interfaces =
        list(type.isInterface() ? " extends " : " implements ", type.getGenericInterfaces());
    String access = Modifier.toString(type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED));
    if (type.isInterface()) {
      return access + " interface " + name + interfaces;
    } else if (type.isEnum()) {
      return access + " enum " + name + interfaces;
    } else if (type.isRecord()) {
      String components =
          Stream.of(type.getRecordComponents())
              .map(each -> each.getGenericType().getTypeName() + " " + each.getName())
              .collect(joining(", ", "(", ")"));
      return access + " record " + name + components + interfaces;
    }
    Type parent = type.getGenericSuperclass();
    String parents = (parent == Object.class ? "" : list(" extends ", parent)) + interfaces;
    return Modifier.toString(type.getModifiers()) + " class " + name + parents;
  }

  private static String field(Field field) {
    return "%s %s %s = %s;"
        .formatted(
            Modifier.toString(field.getModifiers()),
            field.getGenericType().getTypeName(),
            field.getName(),
            zero(field.getType()));
  }

  private static List<String> constructors(Class<?> type) {
    Stream<Constructor<?>> open =
        Stream.of(type.getDeclaredConstructors())
            .filter(each -> isOpen(each.getModifiers()))
            .sorted(comparing(Constructor::toString));
    if (type.isRecord()) {
      List<Class<?>> canonical =
          Stream.of(type.getRecordComponents()).<Class<?>>map(RecordComponent::getType).toList();
      String body =
          canonical.stream().map(Signatures::zero).collect(joining(", ", " { this(", "); }"));
      return open.filter(each -> !List.of(each.getParameterTypes()).equals(canonical))
          .map(each -> signature(each, type.getSimpleName()) + body)
          .toList();
    }
    List<String> all = open.map(each -> signature(each, type.getSimpleName()) + " {}").toList();
    boolean wouldGetADefault = all.isEmpty() && !type.isInterface() && !type.isEnum();
    return wouldGetADefault ? List.of("private " + type.getSimpleName() + "() {}") : all;
  }

  private static String method(Method method) {
    String name = method.getGenericReturnType().getTypeName() + " " + method.getName();
    return (method.isDefault() ? "default " : "")
        + signature(method, name)
        + (Modifier.isAbstract(method.getModifiers()) ? ";" : " { throw null; }");
  }

  private static String signature(Executable member, String name) {
    int implied =
        member.getDeclaringClass().isInterface() ? Modifier.PUBLIC | Modifier.ABSTRACT : 0;
    String modifiers =
        Modifier.toString(member.getModifiers() & Modifier.methodModifiers() & ~implied);
    Type[] types = member.getGenericParameterTypes();
    String parameters =
        IntStream.range(0, types.length)
            .mapToObj(at -> types[at].getTypeName() + " p" + at)
            .collect(joining(", "));
    if (member.isVarArgs()) {
      parameters = parameters.replaceFirst("\\[]( p\\d+)$", "...$1");
    }
    return (modifiers + variables(member.getTypeParameters()) + " " + name).strip()
        + ("(" + parameters + ")")
        + list(" throws ", member.getGenericExceptionTypes());
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(
                each ->
                    Stream.of(each.getBounds())
                        .map(Type::getTypeName)
                        .collect(joining(" & ", each + " extends ", "")))
            .collect(joining(", ", " <", ">"));
  }

  private static String list(String keyword, Type... types) {
    return types.length == 0
        ? ""
        : Stream.of(types).map(Type::getTypeName).collect(joining(", ", keyword, ""));
  }

  private static String zero(Class<?> type) {
    return type == boolean.class ? "false" : type.isPrimitive() ? "0" : "null";
  }

  private static boolean isOpen(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
