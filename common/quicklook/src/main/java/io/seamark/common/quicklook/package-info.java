/** The PNG picture beside each product. */
package io.seamark.common.quicklook;
