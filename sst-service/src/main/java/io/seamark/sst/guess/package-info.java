/** Coarse fields that help a pass: the first guess of SST, and the weather. */
package io.seamark.sst.guess;
