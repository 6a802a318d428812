/** Windows of neighbouring pixels. */
package io.seamark.sst.pixels;
