/**
 * What all maintenance algorithms share: the marks on facts, the counters, rule matching and
 * insertion. Start at {@link io.dredge.reasoner.update.Derivations}, which lives for one update.
 * The names of sets are those of Hu, Motik and Horrocks, "Optimised Maintenance of Datalog
 * Materialisations", AAAI 2018.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.update;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
