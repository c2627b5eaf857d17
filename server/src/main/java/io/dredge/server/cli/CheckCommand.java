package io.dredge.server.cli;

import io.dredge.sail.DredgeSail;
import io.dredge.sail.Inconsistency;
import io.dredge.sail.Proof;
import io.dredge.sail.RuleException;
import io.dredge.sail.Ruleset;
import io.dredge.sail.Settings;
import io.dredge.sail.Triple;
import io.dredge.server.catalog.HostedRepository;
import io.dredge.server.fault.Printable;
import io.dredge.server.fault.Refusal;
import io.dredge.server.input.FileSet;
import io.dredge.server.output.Prefixes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "check", description = "List inconsistencies, or test an entailment.")
final class CheckCommand implements Action {
  private static final int SHOWN = 20;

  @Option(
      names = "--entails",
      paramLabel = "FILE",
      description = "Test whether these triples follow. Their blank nodes stand for anything.")
  private @Nullable Path conclusion;

  @Option(names = "--explain", description = "Prove each triple of an inconsistency.")
  private boolean explain;

  @Mixin private Source source = new Source();

  @Override
  public int run(Terminal terminal) throws IOException {
    if (conclusion == null) {
      return source.use(
          terminal, Settings.DEFAULT, repository -> listClashes(repository.sail(), terminal));
    }
    Model triples = new LinkedHashModel();
    try (Progress progress = new Progress(terminal, 0)) {
      source.input().read(new FileSet(List.of(conclusion)), terminal, progress, triples::add);
    }
    return source.use(
        terminal, Settings.DEFAULT, repository -> testEntailment(repository, triples, terminal));
  }

  private int listClashes(DredgeSail sail, Terminal terminal) throws IOException {
    List<Inconsistency> clashes = sail.inconsistencies();
    Prefixes prefixes = Prefixes.of(sail);
    for (Inconsistency clash : clashes) {
      terminal.print(clash.rule() + ": " + Printable.line(clash.message()));
      for (Triple triple : clash.triples()) {
        Optional<Proof> proof =
            explain
                ? sail.explain(triple.subject(), triple.predicate(), triple.object())
                : Optional.empty();
        if (proof.isPresent()) {
          new ProofTree(proof.get(), prefixes, terminal).print("  ");
        } else {
          terminal.print("  " + prefixes.show(triple));
        }
      }
    }
    if (!clashes.isEmpty()) {
      terminal.print(Terminal.count(clashes.size(), "inconsistency", "inconsistencies"));
      return Main.NEGATIVE;
    }
    terminal.print("Consistent under " + sail.getSettings().ruleset());
    return 0;
  }

  private int testEntailment(HostedRepository repository, Model triples, Terminal terminal)
      throws IOException {
    List<Inconsistency> clashes = repository.sail().inconsistencies();
    if (!clashes.isEmpty()) {
      terminal.warn(
          "the premise is inconsistent, so it entails anything: " + clashes.get(0).message());
    }
    List<Statement> missing = new ArrayList<>();
    if (clashes.isEmpty()) {
      repository.rehearse(
          connection -> missing.addAll(new Entailment(triples).missingFrom(connection)));
    }
    if (missing.isEmpty() || holdsStrictly(repository, missing)) {
      terminal.print("Entailed");
      return 0;
    }
    terminal.print("Not entailed under " + repository.sail().getSettings().ruleset() + ":");
    Prefixes prefixes = Prefixes.of(repository.sail());
    for (Statement each : missing.subList(0, Math.min(SHOWN, missing.size()))) {
      terminal.print(
          "  "
              + prefixes.show(
                  new Triple(each.getSubject(), each.getPredicate(), each.getObject())));
    }
    if (missing.size() > SHOWN) {
      terminal.print("  and " + (missing.size() - SHOWN) + " more");
    }
    return Main.NEGATIVE;
  }

  /** What owl2-rl hides as clutter is entailed all the same, unless that ruleset was asked for. */
  private boolean holdsStrictly(HostedRepository repository, List<Statement> missing)
      throws IOException {
    Settings settings = repository.sail().getSettings();
    if (source.reasoning().namesRuleset() || settings.ruleset() != Ruleset.OWL2_RL) {
      return false;
    }
    try {
      repository.rehearse(
          connection -> {
            connection.setSettings(settings.withRuleset(Ruleset.OWL2_RL_STRICT));
            missing.retainAll(new HashSet<>(new Entailment(missing).missingFrom(connection)));
          });
    } catch (RuntimeException e) {
      // Rules with negation cannot be stratified on top of the strict ruleset.
      if (!(Refusal.of(e).getCause() instanceof RuleException)) {
        throw e;
      }
    }
    return missing.isEmpty();
  }
}
