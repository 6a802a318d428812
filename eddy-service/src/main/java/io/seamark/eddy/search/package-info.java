/** Finding eddies in the orientations and in the flow: search, outline and rejection. */
package io.seamark.eddy.search;
