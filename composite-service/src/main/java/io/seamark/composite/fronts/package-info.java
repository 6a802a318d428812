/** Thermal fronts as lines. */
package io.seamark.composite.fronts;
