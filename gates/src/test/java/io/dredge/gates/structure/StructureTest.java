package io.dredge.gates.structure;

import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javassist.bytecode.ClassFile;
import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Holds the compiled main classes to the module table in {@link Layer}. */
class StructureTest {
  private static final String API = "io.dredge.sail";
  private static final List<Layer> LAYERS = Layer.LOWEST_FIRST;
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(place -> !place.contains("/jmh_generated/"))
          .importPaths(LAYERS.stream().map(Layer::classes).toList());

  @Test
  void theTableListsTheModulesOfTheBuildInItsOrder() throws IOException {
    Stream<String> built =
        Pattern.compile("<module>(.+?)</module>")
            .matcher(Files.readString(Path.of("..", "pom.xml")))
            .results()
            .map(found -> found.group(1));
    assertThat(built.filter(module -> !module.equals("gates")))
        .containsExactlyElementsOf(LAYERS.stream().map(Layer::folder).toList());
  }

  @ParameterizedTest
  @FieldSource("LAYERS")
  void aModuleKeepsItsClassesUnderItsOwnPackage(Layer layer) {
    assertThat(classesOf(layer).map(JavaClass::getName))
        .isNotEmpty()
        .filteredOn(name -> !name.startsWith(layer.root() + "."))
        .isEmpty();
  }

  @ParameterizedTest
  @FieldSource("LAYERS")
  void aModuleDependsOnlyOnThoseBelowIt(Layer layer) {
    assertThat(uses(layer, layer.above())).isEmpty();
  }

  @ParameterizedTest
  @FieldSource("LAYERS")
  void aModuleUsesNothingThatIsForeignToItsJob(Layer layer) {
    assertThat(uses(layer, layer.foreign())).isEmpty();
  }

  @Test
  void onlyTheOwnersOfARowsFlagsTouchThem() {
    assertThat(
            MAIN.stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(use -> use.getTargetOwner().isAssignableTo("io.dredge.store.table.Table"))
                .filter(use -> List.of("flags", "has", "change").contains(use.getName()))
                .map(use -> use.getOriginOwner().getName().replaceAll(".*\\.|\\$.*", "")))
        .containsOnly("Table", "KeyIndex", "Asserted", "Assertions", "QuadCursor", "Marks", "Step");
  }

  @Test
  void packagesFormNoCycle() {
    slices().assignedFrom(new Packages()).should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void everyPackageButThePublicOneIsMarkedInternal() {
    assertThat(
            MAIN.stream()
                .map(JavaClass::getPackage)
                .filter(each -> !each.isAnnotatedWith(InternalUseOnly.class))
                .map(each -> each.getName())
                .distinct())
        .containsExactly(API);
  }

  @Test
  void noPublicSignatureExposesAnInternalType() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : MAIN.stream().filter(StructureTest::isApi).toList()) {
      Stream.of(type.getSuperclass().stream(), type.getInterfaces().stream())
          .<JavaType>flatMap(types -> types)
          .forEach(parent -> addLeaks(type.getName(), parent.getAllInvolvedRawTypes(), leaks));
      type.getTypeParameters()
          .forEach(bound -> addLeaks(type.getName(), bound.getAllInvolvedRawTypes(), leaks));
      for (JavaMember member : type.getMembers().stream().filter(StructureTest::isOpen).toList()) {
        addLeaks(member.getFullName(), member.getAllInvolvedRawTypes(), leaks);
      }
      type.getCodeUnits().stream()
          .filter(StructureTest::isOpen)
          .forEach(
              unit -> addLeaks(unit.getFullName(), Set.copyOf(unit.getExceptionTypes()), leaks));
    }
    assertThat(leaks).isEmpty();
  }

  @Test
  void noTwoTopLevelClassesShareAName() {
    Map<String, List<String>> byName =
        MAIN.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));
    assertThat(byName.values()).filteredOn(names -> names.size() > 1).isEmpty();
  }

  private static Stream<JavaClass> classesOf(Layer layer) {
    Path folder = layer.classes().toAbsolutePath().normalize();
    return MAIN.stream().filter(type -> fileOf(type).startsWith(folder));
  }

  private static Path fileOf(JavaClass type) {
    return Path.of(type.getSource().orElseThrow().getUri()).normalize();
  }

  private static Stream<String> uses(Layer layer, List<String> packages) {
    return classesOf(layer)
        .flatMap(
            type ->
                namesUsedBy(type)
                    .filter(used -> packages.stream().anyMatch(each -> used.startsWith(each + ".")))
                    .map(used -> type.getName() + " uses " + used))
        .distinct();
  }

  /** ArchUnit does not see the class of an inlined constant, which the constant pool names. */
  private static Stream<String> namesUsedBy(JavaClass type) {
    try (DataInputStream in = new DataInputStream(Files.newInputStream(fileOf(type)))) {
      return Stream.concat(
          type.getDirectDependenciesFromSelf().stream()
              .map(each -> each.getTargetClass().getBaseComponentType().getName()),
          new ClassFile(in)
              .getConstPool().getClassNames().stream().map(name -> name.replace('/', '.')));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void addLeaks(String place, Set<JavaClass> types, List<String> leaks) {
    types.stream()
        .filter(type -> type.getName().startsWith("io.dredge.") && !isApi(type))
        .forEach(type -> leaks.add(place + " exposes " + type.getName()));
  }

  private static boolean isApi(JavaClass type) {
    return type.getPackageName().equals(API)
        && isOpen(type)
        && type.getEnclosingClass().map(StructureTest::isApi).orElse(true);
  }

  private static boolean isOpen(HasModifiers element) {
    return element.getModifiers().contains(PUBLIC) || element.getModifiers().contains(PROTECTED);
  }

  /**
   * Each package is a slice, but the public one is two. It was released holding both the classes
   * that start the engine and the values that the engine takes and gives, so they cannot be moved
   * apart. The first stand above the internal packages, and the second below.
   */
  private static final class Packages implements SliceAssignment {
    private static final Pattern ENTRY_POINT =
        Pattern.compile(Pattern.quote(API) + "\\.Dredge(Repository|Sail(Factory|Config)?)(\\$.*)?");

    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
      if (!type.getName().startsWith("io.dredge.")) {
        return SliceIdentifier.ignore();
      }
      boolean entry = ENTRY_POINT.matcher(type.getName()).matches();
      return SliceIdentifier.of(entry ? API + " (entry points)" : type.getPackageName());
    }

    @Override
    public String getDescription() {
      return "Dredge's packages";
    }
  }
}
