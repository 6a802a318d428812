/** The eddy service: dominant orientations, eddies, their tracks and the sea-level drop across them. */
package io.seamark.eddy;
