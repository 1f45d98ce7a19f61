package notes;

import lombok.RequiredArgsConstructor;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import words.Words;

@RestController
@RequiredArgsConstructor
class NotePages {

    private final JdbcClient sql;
    private final Environment settings;

    @GetMapping("/")
    String list() {
        var notes = sql.sql("SELECT text FROM note ORDER BY id").query(String.class);
        return Words.HEADING + " of " + settings.getProperty("notes.owner") + ": " + notes.list();
    }
}
