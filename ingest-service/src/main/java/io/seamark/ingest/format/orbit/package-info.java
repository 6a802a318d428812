/** Orbits from two-line elements. */
package io.seamark.ingest.format.orbit;
