/** What follows the retrieval: the spatial median, and the step from the skin to the bulk of the sea. */
package io.seamark.sst.correction;
