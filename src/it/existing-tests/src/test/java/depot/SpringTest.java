package depot;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.annotation.ContextAnnotationAutowireCandidateResolver;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.ActiveProfiles;
import org.springframework.test.context.ContextConfiguration;

/** The build runs with the profile dev, and beside a .env that is for Docker Compose. */
@SpringBootTest
@ActiveProfiles("test")
@ContextConfiguration(initializers = SpringTest.Weekdays.class)
class SpringTest {

    static class Weekdays implements ApplicationContextInitializer<GenericApplicationContext> {

        @Override
        public void initialize(GenericApplicationContext context) {
            context.getDefaultListableBeanFactory()
                    .setAutowireCandidateResolver(new ContextAnnotationAutowireCandidateResolver() {
                        @Override
                        public Object getSuggestedValue(DependencyDescriptor wanted) {
                            return wanted.getDependencyType() == DayOfWeek.class
                                    ? "FRIDAY"
                                    : super.getSuggestedValue(wanted);
                        }
                    });
        }
    }

    @Test
    void theClassesProfileWins(@Value("${mail}") String mail) {
        assertThat(mail).isEqualTo("fake");
    }

    @Test
    void theApplicationsResolverIsAsked(@Autowired DayOfWeek day) {
        assertThat(day).isEqualTo(DayOfWeek.FRIDAY);
    }

    @Test
    void theDatabaseIsAnUnmigratedH2(@Autowired JdbcTemplate sql) {
        assertThat(sql.queryForList("SHOW TABLES")).isEmpty();
    }
}
