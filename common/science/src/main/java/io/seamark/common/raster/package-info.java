/** Arithmetic on row-major float arrays in which NaN is a gap. */
package io.seamark.common.raster;
