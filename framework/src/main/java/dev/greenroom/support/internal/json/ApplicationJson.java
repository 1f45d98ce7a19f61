package dev.greenroom.support.internal.json;

import java.lang.reflect.Type;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringBootVersion;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.json.JsonMapper;

/** Converts users' objects to and from JSON as their application does, with Jackson 3 or Jackson 2. */
public interface ApplicationJson {

    /** Jackson 3 with its defaults. */
    static ApplicationJson standard() {
        return new Jackson3Json(JsonMapper.shared());
    }

    /** The application's mapper bean, or else the default mapper of its version of Spring Boot. */
    static ApplicationJson of(ApplicationContext context) {
        JsonMapper own = context.getBeanProvider(JsonMapper.class).getIfUnique();
        boolean prefersJackson2 = Stream.of("converters", "codecs")
                .anyMatch(kind -> "jackson2"
                        .equals(context.getEnvironment()
                                .getProperty("spring.http." + kind + ".preferred-json-mapper")));
        if ((own == null || prefersJackson2)
                && ClassUtils.isPresent("com.fasterxml.jackson.databind.ObjectMapper", null)) {
            ApplicationJson older =
                    Jackson2Json.find(context, SpringBootVersion.getVersion().startsWith("3."));
            if (older != null) {
                return older;
            }
        }
        return own == null ? standard() : new Jackson3Json(own);
    }

    String write(@Nullable Object value);

    /** Ignores unknown fields. It throws an {@link IllegalArgumentException} that does not quote the text. */
    @Nullable
    Object readKnownFields(String json, Type type);

    @Nullable
    Object read(String json, Type type);

    @Nullable
    Object convert(Object value, Type type);
}
