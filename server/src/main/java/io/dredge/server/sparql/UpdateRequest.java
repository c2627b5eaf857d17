package io.dredge.server.sparql;

import io.dredge.query.algebra.Operation;
import io.dredge.query.algebra.SparqlUpdate;
import io.dredge.query.source.Request;
import io.dredge.sail.DredgeConnection;
import io.dredge.sail.connection.SparqlConnection;
import io.dredge.server.fault.Printable;
import io.dredge.server.fault.Refusal;
import io.dredge.server.input.ReadOptions;
import io.dredge.store.control.Cancellation;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.UpdateExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A parsed SPARQL Update request that stays within reach. */
public final class UpdateRequest {
  private static final Logger LOG = LoggerFactory.getLogger(UpdateRequest.class);

  private final String text;
  private final SparqlUpdate parsed;
  private final Reach reach;
  private final ReadOptions reading;

  /** Parses a request, and refuses it if it names a source that is out of reach. */
  public UpdateRequest(String text, @Nullable String base, Reach reach, ReadOptions reading) {
    this.text = text;
    this.reach = reach;
    this.reading = reading;
    parsed = new SparqlText("", text, base, reading.maxNesting()).update();
    for (Operation operation : parsed.operations()) {
      if (operation instanceof Operation.Load load) {
        reach.check(load);
      } else if (operation instanceof Operation.Modify modify) {
        reach.check(modify.where());
      }
    }
  }

  /** About what is legal but likely a mistake. */
  public List<String> warnings() {
    return parsed.warnings();
  }

  /** Runs the request in an open transaction, which the caller rolls back if this fails. */
  public void run(DredgeConnection connection, Request request) {
    ((SparqlConnection) connection).update(parsed, text, request, this::read, Duration.ZERO);
  }

  private void read(Operation.Load load, Consumer<Statement> statements) {
    try {
      reach.read(
          load.source().stringValue(),
          reading,
          statement -> {
            Cancellation.check();
            statements.accept(statement);
          });
    } catch (Refusal e) {
      Cancellation.check();
      if (load.silent()) {
        LOG.info("LOAD SILENT failed: {}", Printable.line(e.getMessage()));
      }
      throw new UpdateExecutionException(e);
    }
  }
}
