/** Scenarios about large ontologies: editing them, and keeping data under them. */
@InternalUseOnly
@NullMarked
package io.dredge.benchmarks.ontology;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
