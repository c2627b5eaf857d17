package io.dredge.benchmarks.command;

import io.dredge.benchmarks.data.Bsbm;
import io.dredge.benchmarks.harness.Scenario;
import io.dredge.benchmarks.load.AgainstGringo;
import io.dredge.benchmarks.load.CounterOverhead;
import io.dredge.benchmarks.load.LoadAndReason;
import io.dredge.benchmarks.load.Reopening;
import io.dredge.benchmarks.load.TenTimes;
import io.dredge.benchmarks.ontology.Fibo;
import io.dredge.benchmarks.ontology.OntologyEdits;
import io.dredge.benchmarks.ontology.SchemaOrg;
import io.dredge.benchmarks.ontology.SkosMoves;
import io.dredge.benchmarks.query.BsbmOverHttp;
import io.dredge.benchmarks.query.BsbmQueries;
import io.dredge.benchmarks.query.EverydayShapes;
import io.dredge.benchmarks.query.GraphShapes;
import io.dredge.benchmarks.query.HttpQueries;
import io.dredge.benchmarks.query.HttpUpdates;
import io.dredge.benchmarks.query.LubmQueries;
import io.dredge.benchmarks.tuning.Heuristics;
import io.dredge.benchmarks.update.Cancelling;
import io.dredge.benchmarks.update.Churn;
import io.dredge.benchmarks.update.ClassTree;
import io.dredge.benchmarks.update.LargeDeletionsTable;
import io.dredge.benchmarks.update.OneDeletion;
import io.dredge.benchmarks.update.PathEnumeration;
import io.dredge.benchmarks.update.SmallDeletionsTable;
import io.dredge.benchmarks.update.StoreSize;
import io.dredge.benchmarks.update.ThousandDeletions;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The scenarios, each with the heap that it runs in. */
@SuppressWarnings("ImmutableEnumChecker") // The suppliers hold no state.
enum Catalogue {
  ONE_DELETION("8g", OneDeletion::new),
  THOUSAND_DELETIONS("2g", ThousandDeletions::new),
  STORE_SIZE("6g", StoreSize::new),
  TABLE_1("8g", SmallDeletionsTable::new),
  TABLE_2("8g", LargeDeletionsTable::new),
  SSPE("12g", PathEnumeration::new),
  HIERARCHY("4g", ClassTree::new),
  ONTOLOGY_EDITS("6g", OntologyEdits::new),
  FIBO("4g", Fibo::new),
  SCHEMA_ORG("1536m", SchemaOrg::new),
  SKOS("4g", SkosMoves::new),
  CHURN("256m", Churn::new),
  CANCEL("6g", Cancelling::new),
  HEURISTICS("8g", Heuristics::new),
  LOAD("4g", LoadAndReason::new),
  REOPEN("4g", Reopening::new),
  COUNTERS("4g", CounterOverhead::new),
  TEN_TIMES("16g", TenTimes::new),
  GRINGO("2g", AgainstGringo::new),
  QUERIES("8g", LubmQueries::new),
  QUERY_SHAPES("6g", EverydayShapes::new),
  GRAPH_SHAPES("4g", GraphShapes::new),
  BSBM("6g", BsbmQueries::new),
  BSBM_HTTP_1M("1g", () -> new BsbmOverHttp(Bsbm.MILLION)),
  BSBM_HTTP_10M("1g", () -> new BsbmOverHttp(Bsbm.TEN_MILLION)),
  HTTP_QUERIES("2g", HttpQueries::new),
  HTTP_UPDATES("2g", HttpUpdates::new);

  private final String heap;
  private final Supplier<Scenario> scenario;

  Catalogue(String heap, Supplier<Scenario> scenario) {
    this.heap = heap;
    this.scenario = scenario;
  }

  /**
   * The first touch of a page can cost more than a small query, and would fall on whichever store
   * runs as the heap grows.
   */
  List<String> heapOptions() {
    return List.of("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch");
  }

  Scenario scenario() {
    return scenario.get();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
