package dev.greenroom.file.internal;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the rows in a document that wraps them, as an API's response does in a field such as {@code data}. */
final class Envelope {

    private record Rows(String field, List<?> items, long known) {}

    private Envelope() {}

    /** Empty if the document is itself a row: its own fields match at least as many columns as those of any list in it. */
    static Optional<List<?>> rowsIn(Map<?, ?> document, Collection<String> wanted) {
        long known = known(Stream.of(document), wanted);
        List<Rows> found =
                listsIn(document, wanted).filter(rows -> rows.known() > known).toList();
        if (found.size() > 1) {
            throw new FileLimits.Refusal(
                    "it has several lists of rows: "
                            + found.stream().map(Rows::field).toList(),
                    "keep one of them, or load the file as a dataset");
        }
        return found.stream().findFirst().map(Rows::items);
    }

    private static Stream<Rows> listsIn(Map<?, ?> object, Collection<String> wanted) {
        return object.entrySet().stream().flatMap(field -> {
            String name = String.valueOf(field.getKey());
            if (Headers.nameOf(name, wanted).isPresent()) {
                return Stream.empty();
            }
            if (field.getValue() instanceof List<?> items) {
                return Stream.of(new Rows(name, items, known(items.stream(), wanted)));
            }
            return field.getValue() instanceof Map<?, ?> inner ? listsIn(inner, wanted) : Stream.empty();
        });
    }

    private static long known(Stream<?> rows, Collection<String> wanted) {
        return Headers.countKnown(
                rows.flatMap(row -> row instanceof Map<?, ?> fields ? fields.keySet().stream() : Stream.empty())
                        .map(Object::toString)
                        .distinct(),
                wanted);
    }
}
