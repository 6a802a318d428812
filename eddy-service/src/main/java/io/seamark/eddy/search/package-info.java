/** Finding eddies in the orientations: search, outline and rejection. */
package io.seamark.eddy.search;
