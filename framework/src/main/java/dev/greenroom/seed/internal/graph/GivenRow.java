package dev.greenroom.seed.internal.graph;

import dev.greenroom.database.internal.schema.Table;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A stored row that the test gave as a value, and the text of its columns. */
public record GivenRow(Table table, Function<String, @Nullable String> text) {}
