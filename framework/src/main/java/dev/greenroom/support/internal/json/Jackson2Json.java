package dev.greenroom.support.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import tools.jackson.databind.JsonNode;

/** The JSON of an application on Jackson 2. It also takes Jackson 3's trees, which a test may have from Greenroom. */
final class Jackson2Json implements ApplicationJson {

    private final ObjectMapper mapper;

    private Jackson2Json(ObjectMapper original) {
        this.mapper = original.copy()
                .registerModule(new SimpleModule().addSerializer(JsonNode.class, new JsonSerializer<JsonNode>() {
                    @Override
                    public void serialize(JsonNode tree, JsonGenerator output, SerializerProvider provider)
                            throws IOException {
                        output.writeRawValue(tree.toString());
                    }
                }));
    }

    static @Nullable ApplicationJson find(ApplicationContext context, boolean orDefault) {
        ObjectMapper own = context.getBeanProvider(ObjectMapper.class).getIfUnique();
        if (own == null && orDefault) {
            own = new ObjectMapper()
                    .findAndRegisterModules()
                    .disable(
                            SerializationFeature.WRITE_DATES_AS_TIMESTAMPS,
                            SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
                    .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
        }
        return own == null ? null : new Jackson2Json(own);
    }

    @Override
    public String write(@Nullable Object value) {
        try {
            return mapper.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    @Override
    public @Nullable Object readKnownFields(String json, Type type) {
        return read(mapper.reader().without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES), json, type);
    }

    @Override
    public @Nullable Object read(String json, Type type) {
        return read(mapper.reader(), json, type);
    }

    private static @Nullable Object read(ObjectReader reader, String json, Type type) {
        if (type instanceof Class<?> wanted && JsonNode.class.isAssignableFrom(wanted)) {
            return ApplicationJson.standard().readKnownFields(json, type);
        }
        try {
            return reader.forType(type).readValue(json);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e.getOriginalMessage());
        }
    }

    @Override
    public @Nullable Object convert(Object value, Type type) {
        return mapper.convertValue(value, mapper.constructType(type));
    }
}
