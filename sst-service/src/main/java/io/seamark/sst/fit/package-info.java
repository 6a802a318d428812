/** New coefficients from match-ups. */
package io.seamark.sst.fit;
