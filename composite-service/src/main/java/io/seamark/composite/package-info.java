/** The composite service: reference and variability maps, the second screening, and the five composites. */
package io.seamark.composite;
