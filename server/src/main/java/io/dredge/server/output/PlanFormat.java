package io.dredge.server.output;

import io.dredge.server.fault.Printable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eclipse.rdf4j.query.explanation.ExplanationImpl;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;

/** A format for a query's plan. */
public enum PlanFormat implements Format {
  TEXT,
  JSON;

  /** All of them, the default first. */
  public static final List<PlanFormat> ALL = List.of(values());

  @Override
  public List<String> mediaTypes() {
    return List.of(this == TEXT ? "text/plain" : "application/json");
  }

  public void write(GenericPlanNode plan, OutputStream out) throws IOException {
    String text =
        this == TEXT ? Printable.lines(plan.toString()) : new ExplanationImpl(plan, false).toJson();
    out.write((text.stripTrailing() + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
