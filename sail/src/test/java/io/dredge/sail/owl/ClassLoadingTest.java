package io.dredge.sail.owl;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.sail.DredgeSail;
import io.dredge.sail.Ruleset;
import io.dredge.translator.syntax.OwlSyntax;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassLoadingTest {
  /** Loads a small ontology under a ruleset. It runs in a class loader of its own. */
  public static final class Session implements Consumer<String> {
    @Override
    public void accept(String ruleset) {
      String turtle = ":A rdfs:subClassOf [ owl:unionOf (:B :C) ], :D . :a a :A ; owl:sameAs :b .";
      assertThat(OwlSyntax.detect(turtle.getBytes(StandardCharsets.UTF_8))).isEmpty();
      try (Store store = Store.of(Ruleset.named(ruleset), turtle)) {
        assertThat(store.holds(":b a :D")).isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"owl2-rl, false", "owl2-upper, true"})
  void onlyTheBoundsLoadOwlApi(String ruleset, boolean loads) throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    Set<String> loaded = ConcurrentHashMap.newKeySet();
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(new URL[0]), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            loaded.add(name);
            return super.findClass(name);
          }
        }) {
      Thread.currentThread().setContextClassLoader(loader);
      Object session = loader.loadClass(Session.class.getName()).getConstructor().newInstance();
      Consumer.class.getMethod("accept", Object.class).invoke(session, ruleset);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
    assertThat(loaded).contains(DredgeSail.class.getName());
    assertThat(loaded.stream().anyMatch(name -> name.startsWith("org.semanticweb.")))
        .isEqualTo(loads);
  }
}
