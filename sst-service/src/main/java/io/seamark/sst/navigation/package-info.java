/** Refining where a pass lies, against the coastline. */
package io.seamark.sst.navigation;
