/** The header records that all HRIT and LRIT files share, after CGMS 03. */
package io.seamark.ingest.format.hrit;
