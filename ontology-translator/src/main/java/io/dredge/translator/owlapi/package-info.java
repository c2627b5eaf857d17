/**
 * All use of OWL API. Nothing outside this package names its classes, so they are loaded only when
 * a file in one of OWL's own syntaxes is read ({@link io.dredge.translator.owlapi.OwlDocument}) or
 * a bound is asked for ({@link io.dredge.translator.owlapi.AxiomParser}). Imports are never loaded.
 */
@InternalUseOnly
@NullMarked
package io.dredge.translator.owlapi;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
