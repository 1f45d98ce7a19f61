package notes;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Writes down how the application behaves, so that two builds can be compared. */
@SpringBootTest
@AutoConfigureMockMvc
class DescriptionTest {

    @Test
    void describes(ApplicationContext context, @Autowired MockMvcTester mvc, @Autowired JdbcTemplate sql)
            throws IOException {
        String json = mvc.get().uri("/notes").exchange().getResponse().getContentAsString();
        assertThat(json).contains("full_text");

        HikariDataSource pool = context.getBean(HikariDataSource.class);
        Stream<String> facts = Stream.of(
                "Boot " + SpringBootVersion.getVersion() + " on Java "
                        + Runtime.version().feature(),
                json,
                "migrations " + sql.queryForList("SELECT version FROM own_history ORDER BY 1", String.class),
                "history " + sql.queryForList("SELECT * FROM own_history ORDER BY 1"),
                "tables " + sql.queryForList("SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1"),
                "pool " + pool.getMaximumPoolSize() + " " + pool.getJdbcUrl(),
                "profiles " + List.of(context.getEnvironment().getActiveProfiles()),
                "thread " + Thread.currentThread().getName());
        Stream<String> converters = context.getBean(RequestMappingHandlerAdapter.class).getMessageConverters().stream()
                .map(converter -> converter.getClass().getName());
        Stream<String> beans = Stream.of(context.getBeanDefinitionNames())
                .filter(name -> !name.contains("greenroom"))
                // Playwright brings Gson. Boot notices, but adds no converter, as the list of those shows.
                .filter(name -> !name.endsWith("GsonHttpMessageConvertersConfiguration"))
                .sorted();
        Files.write(
                Path.of("target/description.txt"),
                Stream.of(facts, converters, beans).flatMap(lines -> lines).toList());
    }
}
