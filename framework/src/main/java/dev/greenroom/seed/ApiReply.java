package dev.greenroom.seed;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import org.springframework.util.StringUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectMapper;

/** The API's response to a POST of the {@link ApiSeeder}. */
public final class ApiReply {

    private final String id;
    private final String body;
    private final ObjectMapper mapper;

    ApiReply(String id, String body, ObjectMapper mapper) {
        this.id = id;
        this.body = body;
        this.mapper = mapper;
    }

    /** Returns the resource's id, from the body or else from the end of its URL. */
    public String id() {
        return id;
    }

    /** Returns the body as an object: a record, a bean, a {@code Map} or a {@code JsonNode}. Unknown fields are ignored. */
    public <T> T as(Class<T> type) {
        try {
            return mapper.readerFor(type)
                    .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .readValue(body);
        } catch (JacksonException e) {
            throw LabelledMessage.of("The response is not a " + type.getSimpleName())
                    .line("Cause", e.getOriginalMessage())
                    .line("Body", body.isEmpty() ? "empty" : StringUtils.truncate(Secrets.mask(body), 500))
                    .asIllegalState();
        }
    }
}
