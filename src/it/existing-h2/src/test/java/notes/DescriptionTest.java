package notes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

/** Writes down how the application behaves, so that two builds can be compared. */
@SpringBootTest
class DescriptionTest {

    @Test
    void describes(ApplicationContext context, @Autowired JdbcTemplate sql) throws IOException {
        List<String> tables = sql.queryForList(
                "SELECT table_name FROM information_schema.tables WHERE table_schema = 'PUBLIC'", String.class);
        assertThat(tables).contains("NOTE");

        Stream<String> facts = Stream.of(
                "Boot " + SpringBootVersion.getVersion() + " on Java "
                        + Runtime.version().feature(),
                "H2 has tables " + tables,
                "context " + context.getClass().getName());
        Stream<String> beans = Stream.of(context.getBeanDefinitionNames())
                .filter(name -> !name.contains("greenroom"))
                // Boot 3 configures these as soon as Gson and spring-web are there, as the manual says.
                .filter(name -> !(SpringBootVersion.getVersion().startsWith("3.")
                        && name.matches("(?i).*(gson|http|restClient|restTemplate|messageConverters).*")))
                .sorted();
        Files.write(
                Path.of("target/description.txt"), Stream.concat(facts, beans).toList());
    }
}
