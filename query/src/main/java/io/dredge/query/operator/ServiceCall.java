package io.dredge.query.operator;

import static java.util.Objects.requireNonNull;

import io.dredge.query.algebra.Expr.Var;
import io.dredge.query.algebra.Op;
import io.dredge.query.source.ServiceException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * Joins with another endpoint's solutions. The rows of a block that name the same endpoint, and
 * bind the same variables, go out in one request.
 */
public final class ServiceCall implements Operator {
  private final Execution execution;
  private final Op.Service service;
  private final int endpoint;
  private final List<Var> variables;
  private final int[] registers;
  private final Block output;
  private final Deque<Call> waiting = new ArrayDeque<>();
  private Block input;

  /** Takes the register of the endpoint, and those of the variables that the pattern may bind. */
  public ServiceCall(
      Execution execution, Op.Service service, int endpoint, List<Var> variables, int[] registers) {
    this.execution = execution;
    this.service = service;
    this.endpoint = endpoint;
    this.variables = variables;
    this.registers = registers;
    output = new Block(execution);
    input = output;
  }

  @Override
  public void open(Block rows) {
    waiting.forEach(Call::close);
    waiting.clear();
    input = rows;
    Map<IntList, Call> calls = new LinkedHashMap<>();
    for (int i = 0; i < rows.size; i++) {
      rows.row(i);
      IntList sent = new IntArrayList();
      IntList ids = new IntArrayList();
      for (int k = 0; k < registers.length; k++) {
        Value value = execution.terms().value(rows.get(registers[k]));
        if (value != null && (value.isIRI() || value.isLiteral())) {
          sent.add(k);
          ids.add(rows.get(registers[k]));
        }
      }
      IntList kind = new IntArrayList(sent);
      kind.add(rows.get(endpoint));
      calls
          .computeIfAbsent(kind, key -> new Call(rows.get(endpoint), sent))
          .senders
          .computeIfAbsent(ids, key -> new IntArrayList())
          .add(i);
    }
    waiting.addAll(calls.values());
  }

  @Override
  public @Nullable Block next() {
    output.clear();
    while (!output.isFull() && !waiting.isEmpty()) {
      execution.check();
      Call call = waiting.getFirst();
      try {
        if (!call.joinNext()) {
          waiting.removeFirst().close();
        }
      } catch (QueryInterruptedException e) {
        throw e;
      } catch (QueryEvaluationException e) {
        throw execution.terms().value(call.address) instanceof IRI iri
            ? new ServiceException(iri, e)
            : e;
      }
    }
    return output.filled();
  }

  /** One request. */
  private final class Call {
    private final int address;
    private final IntList sent;

    /** The input's rows, by the ids that they send. */
    private final Map<IntList, IntList> senders = new LinkedHashMap<>();

    private @Nullable CloseableIteration<BindingSet> answer;
    private @Nullable Iterator<BindingSet> solutions;

    Call(int address, IntList sent) {
      this.address = address;
      this.sent = sent;
    }

    /** False if there is no more. */
    boolean joinNext() {
      if (solutions == null) {
        solutions = service.silent() ? askSilently() : ask();
      }
      if (solutions == null) {
        senders.values().forEach(rows -> rows.forEach((int row) -> output.add(input.row(row))));
        return false;
      }
      if (!solutions.hasNext()) {
        return false;
      }
      join(solutions.next());
      return true;
    }

    private void join(BindingSet solution) {
      int[] ids = new int[registers.length];
      Arrays.setAll(ids, k -> execution.terms().id(solution.getValue(variables.get(k).name())));
      IntList key = new IntArrayList();
      sent.forEach((int k) -> key.add(ids[k]));
      for (int row : senders.getOrDefault(key, IntList.of())) {
        output.add(input.row(row));
        boolean agrees = true;
        for (int k = 0; k < ids.length; k++) {
          agrees &= output.unify(registers[k], ids[k]);
        }
        if (!agrees) {
          output.removeLast();
        }
      }
    }

    private Iterator<BindingSet> ask() {
      if (!(execution.terms().value(address) instanceof IRI iri)) {
        throw new QueryEvaluationException(
            "SERVICE needs an IRI, but its variable "
                + (address == 0 ? "is unbound" : "is bound to another kind of term"));
      }
      List<List<Value>> rows = new ArrayList<>();
      for (IntList ids : senders.keySet()) {
        rows.add(
            ids.intStream().mapToObj(id -> requireNonNull(execution.terms().value(id))).toList());
      }
      answer =
          execution
              .holdings()
              .endpoints()
              .select(iri, service, sent.intStream().mapToObj(variables::get).toList(), rows);
      execution.adopt(answer);
      return answer;
    }

    /** Reads the whole answer, since a failure halfway must leave no trace. Null after one. */
    private @Nullable Iterator<BindingSet> askSilently() {
      List<BindingSet> all = new ArrayList<>();
      try {
        for (Iterator<BindingSet> rows = ask(); rows.hasNext(); ) {
          execution.check();
          execution.hold(128L * (registers.length + 1));
          all.add(rows.next());
        }
        return all.iterator();
      } catch (RuntimeException e) {
        execution.check();
        return null;
      }
    }

    void close() {
      if (answer != null) {
        execution.release(answer);
      }
    }
  }
}
