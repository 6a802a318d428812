/** The dominant orientation of thermal contrasts, which currents stretch along the flow. */
package io.seamark.eddy.orientation;
