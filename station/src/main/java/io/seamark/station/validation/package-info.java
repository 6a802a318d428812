/** Comparing products with other measurements, and gathering samples for a fit. */
package io.seamark.station.validation;
