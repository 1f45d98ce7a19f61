package dev.greenroom.cleanup.internal;

import dev.greenroom.support.internal.LabelledMessage;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/** The request that removes a resource, with that resource's fields in braces. */
public record UndoRequest(String method, String template) {

    private static final Pattern FORM = Pattern.compile("([A-Z]+) +(\\S*\\{[^{}]+}\\S*)");

    public static UndoRequest parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw LabelledMessage.of("\"" + text + "\" is not an undo request")
                    .action(
                            "give a method and a path with a field of the resource in it, such as DELETE /api/products/{id}")
                    .asIllegalArgument();
        }
        return new UndoRequest(form.group(1), form.group(2));
    }

    public static UndoRequest deleteBelow(String collection, String idField) {
        return new UndoRequest(
                "DELETE",
                StringUtils.trimTrailingCharacter(collection.split("[?#]", -1)[0], '/') + "/{" + idField + "}");
    }
}
