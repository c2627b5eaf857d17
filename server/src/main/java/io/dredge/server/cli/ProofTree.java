package io.dredge.server.cli;

import io.dredge.sail.Proof;
import io.dredge.server.fault.Printable;
import io.dredge.server.output.Prefixes;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;

/** Prints a proof as a tree. A step that is used again is printed once, and then referred to. */
final class ProofTree {
  /**
   * Past this depth a branch starts again at the margin, or a long chain would be mostly spaces.
   */
  private static final int DEEPEST = 24;

  private record Line(int step, String indent, String joint, int depth) {}

  private final Proof proof;
  private final Prefixes prefixes;
  private final Terminal terminal;
  private final BitSet printed = new BitSet();
  private final Deque<Integer> branches = new ArrayDeque<>(List.of(0));

  ProofTree(Proof proof, Prefixes prefixes, Terminal terminal) {
    this.proof = proof;
    this.prefixes = prefixes;
    this.terminal = terminal;
  }

  void print(String margin) throws IOException {
    while (!branches.isEmpty()) {
      int top = branches.poll();
      if (!printed.get(top)) {
        print(new Line(top, margin, "", 0));
      }
    }
    if (proof.truncated()) {
      terminal.print(margin + "The proof was cut after " + proof.steps().size() + " steps.");
    }
  }

  private void print(Line line) throws IOException {
    Proof.Step step = proof.steps().get(line.step());
    String start = line.indent() + line.joint() + prefixes.show(step.triple());
    if (step.asserted()) {
      terminal.print(start + "  [asserted" + graphs(step) + "]");
    } else if (printed.get(line.step())) {
      terminal.print(start + "  [see above]");
    } else if (line.depth() == DEEPEST) {
      terminal.print(start + "  [see below]");
      branches.add(line.step());
    } else {
      printed.set(line.step());
      terminal.print(
          start
              + "  ["
              + Printable.line(step.rule().orElse("").replaceAll("\\s*\n\\s*", " "))
              + "]");
      printReasons(step, line);
    }
  }

  private void printReasons(Proof.Step step, Line line) throws IOException {
    String indent =
        line.indent()
            + (line.joint().isEmpty() ? "" : line.joint().startsWith("└") ? "   " : "│  ");
    int left = step.premises().size() + step.conditions().size();
    for (int premise : step.premises()) {
      print(new Line(premise, indent, --left == 0 ? "└─ " : "├─ ", line.depth() + 1));
    }
    for (String condition : step.conditions()) {
      terminal.print(
          indent + (--left == 0 ? "└─ " : "├─ ") + Printable.line(condition) + "  [condition]");
    }
  }

  private String graphs(Proof.Step step) {
    if (step.graphs().isEmpty()) {
      return "";
    }
    return " in "
        + (step.inDefaultGraph() ? "the default graph, " : "")
        + step.graphs().stream().map(prefixes::show).collect(Collectors.joining(", "));
  }
}
