/** The rotation of an eddy and the sea-level drop across it. */
package io.seamark.eddy.level;
