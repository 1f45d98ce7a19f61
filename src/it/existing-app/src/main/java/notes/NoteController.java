package notes;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class NoteController {

    record Note(Long id, String fullText) {}

    private final JdbcClient sql;

    NoteController(JdbcClient sql) {
        this.sql = sql;
    }

    @GetMapping("/notes")
    List<Note> all() {
        return sql.sql("SELECT * FROM note ORDER BY id").query(Note.class).list();
    }

    @PostMapping("/notes")
    Note add(@RequestBody Note note) {
        return sql.sql("INSERT INTO note (full_text) VALUES (?) RETURNING *")
                .param(note.fullText())
                .query(Note.class)
                .single();
    }

    @DeleteMapping("/notes/{id}")
    void remove(@PathVariable long id) {
        sql.sql("DELETE FROM note WHERE id = ?").param(id).update();
    }
}
