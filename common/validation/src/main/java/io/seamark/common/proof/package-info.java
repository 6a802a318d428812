/** Compares currents with drifters, radars and current meters, and the drops across eddies with altimetry. */
package io.seamark.common.proof;
