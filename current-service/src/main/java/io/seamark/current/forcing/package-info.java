/** What is known of the water's motion apart from the images: the wind's drift, altimetry and ocean models. */
package io.seamark.current.forcing;
