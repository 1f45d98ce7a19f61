package notes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.json.JsonTest;
import org.springframework.context.ApplicationContext;
import tools.jackson.databind.json.JsonMapper;

@JsonTest
class SliceTest {

    @Test
    void holdsOnlyItsOwnBeans(ApplicationContext context, @Autowired JsonMapper json) {
        assertThat(json.writeValueAsString(new NoteController.Note(1L, "a"))).contains("full_text");
        assertThat(context.getBeanDefinitionNames()).noneMatch(name -> name.contains("greenroom"));
    }
}
