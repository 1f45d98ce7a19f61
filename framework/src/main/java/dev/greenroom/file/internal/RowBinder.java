package dev.greenroom.file.internal;

import dev.greenroom.file.DataFile;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.NearestName;
import dev.greenroom.support.internal.properties.ObjectCreator;
import dev.greenroom.support.internal.properties.ObjectProperties;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import tools.jackson.core.JacksonException;

/** Converts each row to an object, such as a record. */
public final class RowBinder {

    /** An object, and where in the file it is from. */
    public record Bound(String place, Object value) {}

    private final Class<?> type;
    private final ObjectCreator creator;

    private RowBinder(Class<?> type, ObjectCreator creator) {
        this.type = type;
        this.creator = creator;
    }

    /** Empty if rows cannot be objects of this type. */
    public static Optional<RowBinder> of(Class<?> type) {
        return ObjectCreator.of(type).map(creator -> new RowBinder(type, creator));
    }

    public List<Bound> bind(DataFile file) {
        Sheet sheet = parse(file);
        return sheet.lines().stream()
                .map(line -> new Bound(line.place(), create(sheet, line)))
                .toList();
    }

    private Sheet parse(DataFile file) {
        Map<String, ColumnType> types = new HashMap<>();
        creator.types().forEach((name, property) -> types.put(name, JavaValues.columnTypeOf(property)));
        Sheet sheet = DataFileReader.one(file, types.keySet());
        Map<String, String> names = Headers.match(sheet, types.keySet());
        sheet.lines().forEach(line -> checkNames(sheet, line, names));
        return CellParser.read(sheet, file, names, types);
    }

    /** A file may have extra columns, or lack some. Both at once suggest a misspelt name. */
    private void checkNames(Sheet sheet, Sheet.Line line, Map<String, String> names) {
        Collection<String> headers = sheet.headersOf(line);
        headers.stream()
                .filter(header -> !names.containsKey(header))
                .findFirst()
                .ifPresent(extra -> {
                    List<String> missing = new ArrayList<>(creator.types().keySet());
                    headers.forEach(header -> missing.remove(names.get(header)));
                    if (!missing.isEmpty()) {
                        throw sheet.problem("A column matches no property of " + type.getSimpleName(), line, extra)
                                .line("Nearest", NearestName.to(extra, missing))
                                .action(
                                        "correct the column's name; or, if it is an extra column, add the missing columns "
                                                + missing)
                                .asIllegalArgument();
                    }
                });
    }

    private Object create(Sheet sheet, Sheet.Line line) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        creator.types().forEach((name, property) -> {
            Object value = line.cells().get(name);
            boolean given = line.cells().containsKey(name);
            if (value == null && (given ? property.toClass().isPrimitive() : creator.requires(name))) {
                throw sheet.problem("A value is missing", line, name)
                        .action("fill it in, or give the property a type that can be null")
                        .asIllegalArgument();
            }
            if (given) {
                values.put(name, value == null ? null : convert(new FileCell(sheet, line, name, value), property));
            }
        });
        try {
            return creator.create(values);
        } catch (ObjectProperties.Rejection refused) {
            throw LabelledMessage.of(type.getSimpleName() + " rejected a row")
                    .line("File", sheet.source())
                    .line("Where", line.place())
                    .line("Cause", refused.getCause())
                    .asIllegalArgument();
        }
    }

    private static @Nullable Object convert(FileCell cell, ResolvableType property) {
        Class<?> type = property.toClass();
        try {
            return JavaValues.convert(cell.value(), property);
        } catch (JacksonException | IllegalArgumentException | ArithmeticException e) {
            throw cell.problem(
                    "is not a valid " + type.getSimpleName(),
                    type.isEnum()
                            ? "write one of " + Arrays.toString(type.getEnumConstants())
                            : "correct it, or change the property's type");
        }
    }
}
