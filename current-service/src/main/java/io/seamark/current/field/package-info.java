/** The current field: one stream function fitted to all the images of a window. */
package io.seamark.current.field;
