/** Where things are: regions and their grids, the Earth, the sun and the land. */
package io.seamark.common.geo;
