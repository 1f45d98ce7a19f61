package dev.greenroom.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.TestPropertySource;

/** The same where no trigger records the rows, so that the factory has to find and journal them. */
@TestPropertySource(properties = "greenroom.server.observe=false")
class UnrecordedEntityFactoryTest extends EntityFactoryTest {

    @Test
    void refusesWhenAnOlderRowGetsAnotherKey() {
        sql.execute("""
                CREATE FUNCTION rename() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN UPDATE tag SET name = 'renamed' WHERE name = 'spare'; RETURN NEW; END $$;
                CREATE TRIGGER rename AFTER INSERT ON keeper FOR EACH ROW EXECUTE FUNCTION rename()""");

        assertThatThrownBy(
                        () -> keepers.with(Keeper::getTags, Set.of(tag("new"))).seed())
                .hasMessageContaining("both inserts and updates rows of tag");
        assertThat(contents()).isEqualTo(before);
    }
}
