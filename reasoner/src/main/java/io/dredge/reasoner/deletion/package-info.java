/**
 * The deletion phase of each algorithm, which is all that they differ in. Start at {@link
 * io.dredge.reasoner.deletion.Strategy}. The listings are in Hu, Motik and Horrocks, "Optimised
 * Maintenance of Datalog Materialisations", AAAI 2018.
 */
@InternalUseOnly
@NullMarked
package io.dredge.reasoner.deletion;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
