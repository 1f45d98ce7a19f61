package dev.greenroom.seed;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.json.ApplicationJson;
import org.springframework.util.StringUtils;

/** The API's response to a POST of the {@link ApiSeeder}. */
public final class ApiReply {

    private final String id;
    private final String body;
    private final ApplicationJson mapper;

    ApiReply(String id, String body, ApplicationJson mapper) {
        this.id = id;
        this.body = body;
        this.mapper = mapper;
    }

    /** Returns the resource's id, from the body or else from the end of its URL. */
    public String id() {
        return id;
    }

    /** Returns the body as an object: a record, a bean, a {@code Map} or a {@code JsonNode}. Unknown fields are ignored. */
    @SuppressWarnings({"unchecked", "NullAway"}) // Class.cast refuses a boxed primitive, and a body of null gives null
    public <T> T as(Class<T> type) {
        try {
            return (T) mapper.readKnownFields(body, type);
        } catch (IllegalArgumentException e) {
            throw LabelledMessage.of("The response is not a " + type.getSimpleName())
                    .line("Cause", e.getMessage())
                    .line("Body", body.isEmpty() ? "empty" : StringUtils.truncate(Secrets.mask(body), 500))
                    .asIllegalState();
        }
    }
}
