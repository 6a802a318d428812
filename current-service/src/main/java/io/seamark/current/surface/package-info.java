/** The surfaces that a current field implies: its stream function and the sea level. */
package io.seamark.current.surface;
