/** A field of surface currents, and the paths of water through it. */
package io.seamark.common.flow;
