/** Text files as people save them. */
package io.seamark.common.text;
