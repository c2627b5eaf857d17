package io.dredge.query.source;

import io.dredge.reasoner.join.RowFilter;
import io.dredge.store.graph.Snapshot;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;

/**
 * What a query reads. The caller keeps the snapshot pinned.
 *
 * @param showsInferred accepts the rows of the triples that are inferred, not asserted, and shown
 * @param inferred how many it accepts, or -1 if that is not known
 * @param separate whether the default graph is the unnamed one, and not the union of all
 * @param statements the same facts, for the functions in RDF4J's registry
 * @param cancellation throws once the query is to stop
 */
public record Holdings(
    Snapshot snapshot,
    RowFilter showsInferred,
    long inferred,
    boolean separate,
    TripleSource statements,
    Endpoints endpoints,
    Runnable cancellation) {}
