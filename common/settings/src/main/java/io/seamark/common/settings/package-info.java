/** The settings file, its overrides, and the checks that stop a start on a wrong key. */
package io.seamark.common.settings;
