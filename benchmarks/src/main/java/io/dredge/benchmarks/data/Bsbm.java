package io.dredge.benchmarks.data;

import io.dredge.benchmarks.harness.Bench;
import io.dredge.benchmarks.harness.Child;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The data of the Berlin SPARQL Benchmark (Bizer and Schultz), from its own generator, with each
 * product's types spelled out so that no store needs to reason.
 */
public record Bsbm(int products, Path file) {
  /** The number of products that gives a million triples. */
  public static final int MILLION = 2785;

  public static final int TEN_MILLION = 28_480;

  /** A million triples in a full run. */
  public static Bsbm standard(Bench bench) throws IOException, InterruptedException {
    return of(bench, bench.size().of(30, 500, MILLION));
  }

  /** Generates the data, unless it is there from an earlier run. */
  public static Bsbm of(Bench bench, int products) throws IOException, InterruptedException {
    Path folder = Files.createDirectories(bench.work().resolve("bsbm-" + products));
    Path file = folder.resolve("dataset.nt");
    if (!Files.exists(file)) {
      List<String> arguments =
          List.of(
              "-pc",
              String.valueOf(products),
              "-fc",
              "-s",
              "nt",
              "-dir",
              folder.resolve("parameters").toString(),
              "-fn",
              folder.resolve("partial").toString());
      // The generator keeps its state in static fields, and so runs once in a Java.
      try (Child generator =
          Child.start(
              Child.java(List.of(), "benchmark.generator.Generator", arguments),
              folder.resolve("generator.log"))) {
        generator.output().transferTo(Writer.nullWriter());
        generator.awaitSuccess();
      }
      Files.move(folder.resolve("partial.nt"), file);
    }
    return new Bsbm(products, file);
  }

  public DataSource data() {
    return sink -> {
      try {
        RdfFiles.parse(file, sink);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  @Override
  public String toString() {
    return "BSBM with " + products + " products";
  }
}
