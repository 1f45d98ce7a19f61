/** Reads CSV, TSV, JSON, YAML and Excel (xlsx) files for data-driven tests and for seeding. */
@NullMarked
package dev.greenroom.file;

import org.jspecify.annotations.NullMarked;
