package dev.greenroom.cleanup.internal;

import dev.greenroom.http.internal.JsonFields;
import dev.greenroom.http.internal.JsonResource;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * The request that deletes a resource, with that resource's fields in braces.
 *
 * @param body JSON, in which a string that is one field in braces stands for that field's value
 */
public record UndoRequest(
        String method, String template, @Nullable String body) {

    /** The request for one resource. */
    public record Filled(String path, @Nullable String body) {}

    private static final Pattern FORM = Pattern.compile("([A-Z]+) +(\\S+)");

    public static UndoRequest parse(String text, @Nullable String body) {
        Matcher form = FORM.matcher(text.strip());
        // Without a field of the resource, the request would be the same for all of them.
        if (!form.matches()
                || !(JsonResource.hasPlaceholder(form.group(2))
                        || (body != null && JsonResource.hasPlaceholder(JsonFields.parse(body))))) {
            throw LabelledMessage.of("\"" + text + "\" is not an undo request")
                    .action(
                            "write a method and a path with a field of the resource in it, such as DELETE /api/products/{id}"
                                    + (body == null ? "" : ", or a JSON body with a value such as \"{id}\""))
                    .asIllegalArgument();
        }
        return new UndoRequest(form.group(1), form.group(2), body);
    }

    public static UndoRequest deleteBelow(String collection, String idField) {
        return new UndoRequest(
                "DELETE",
                StringUtils.trimTrailingCharacter(collection.split("[?#]", -1)[0], '/') + "/{" + idField + "}",
                null);
    }

    /** Empty if the resource lacks one of the fields. */
    public Optional<Filled> fill(JsonResource resource) {
        String json = body;
        return resource.fillPath(template)
                .flatMap(path -> json == null
                        ? Optional.of(new Filled(path, null))
                        : resource.fillJson(JsonFields.parse(json)).map(filled -> new Filled(path, filled.toString())));
    }
}
