/** The current service: surface currents from thermal markers followed between pairs of passes. */
package io.seamark.current;
