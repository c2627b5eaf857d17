package io.dredge.query.algebra;

import java.util.List;

/** An update request, with warnings about what is legal in it but likely a mistake. */
public record SparqlUpdate(List<Operation> operations, List<String> warnings) {}
