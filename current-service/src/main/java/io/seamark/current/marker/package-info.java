/** Marker vectors by the similarity criterion K, accepted by their a-priori accuracy. */
package io.seamark.current.marker;
